import { toUnits, type Day, type Market, type Side } from '#market';
import type { Desk } from '../desk/desk.js';
import { placeOrder } from '../orders/placing.js';
import { unknownSymbol } from '../orders/pre-trade.js';
import { Refusal } from '../refusals/refusals.js';
import type { Conditional, ConditionalKind } from './conditional.js';
import { checkEntry, isTooLateToday, lastPriceOf } from './entry-checks.js';
import { advanceConditional, announce } from './following.js';
import { orderFor } from './sending.js';
import { arm, trailBehind } from './triggers.js';

/** As a client states it: the prices are quoted. Each kind has only its own terms. */
export interface ConditionalRequest {
  account: string;
  kind: ConditionalKind;
  symbol: string;
  side: Side;
  quantity: number;
  margin?: boolean;
  type?: 'LO' | 'MTL';
  price?: number | null;
  stopPrice?: number;
  when?: '>=' | '<=';
  stopOrderPrice?: number;
  trail?: number;
  trailPpm?: number;
  offset?: number;
  until?: Day;
  expiresAt?: number;
}

/** How many conditional orders the account has armed, and the offset after which matches count. */
export interface AtEntry {
  armed: number;
  reported: number;
}

function draft(desk: Desk, market: Market, request: ConditionalRequest, seen: number): Conditional {
  const { account, kind, symbol, side, quantity } = request;
  const units = (quoted?: number | null) =>
    typeof quoted === 'number' ? toUnits(market.segment, quoted) : null;
  const againstIt = side === 'SELL' ? '<=' : '>=';
  const when = kind === 'MULTI_DAY' ? null : (request.when ?? againstIt);
  const { day } = desk.tradingDay;
  const firstDay = isTooLateToday(desk, market, kind) ? desk.rulebook.calendar.shift(day, 1) : day;
  return {
    id: 0,
    account,
    kind,
    symbol,
    side,
    quantity,
    margin: request.margin ?? false,
    type: request.type ?? 'LO',
    price: units(request.price),
    stopPrice: units(request.stopPrice),
    when,
    stopOrderPrice: units(request.stopOrderPrice),
    trail: units(request.trail),
    trailPpm: request.trailPpm ?? null,
    offset: units(request.offset),
    until: request.until ?? firstDay,
    expiresAt: request.expiresAt ?? null,
    status: 'ARMED',
    reason: null,
    orders: [],
    working: null,
    filled: 0,
    sentOn: null,
    touchedAt: null,
    wakeAbove: null,
    wakeBelow: null,
    seen,
    createdAt: desk.now,
    updatedAt: desk.now,
  };
}

/**
 * An OCO's limit order goes at once, and so does a multi-day order's if its market is open.
 * The symbol's last price must be on the desk.
 */
export function enterConditional(
  desk: Desk,
  request: ConditionalRequest,
  { armed, reported }: AtEntry,
): Conditional | Refusal {
  const listing = desk.rulebook.listings.get(request.symbol);
  if (!listing) return unknownSymbol(desk, request);
  const market = desk.entryMarket(listing);
  const conditional = draft(desk, market, request, reported);
  const refusal = checkEntry(desk, market, conditional, armed);
  if (refusal) return refusal;
  arm(conditional);
  const last = lastPriceOf(desk, listing);
  if (conditional.kind === 'TRAILING_STOP' && last !== null) trailBehind(conditional, last);
  if (conditional.kind === 'OCO') {
    const limitOrder = orderFor(desk, conditional, conditional.quantity, conditional.price);
    const order = placeOrder(desk, limitOrder);
    if (order instanceof Refusal) return order;
    Object.assign(conditional, { orders: [order.id], working: order.id });
  }
  conditional.id = desk.nextId();
  announce(desk, conditional);
  advanceConditional(desk, conditional, { mayOpen: true });
  return conditional;
}
