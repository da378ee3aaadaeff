import { checkLotAndTick, checkOrder, toUnits, type Day, type Market, type Side } from '#market';
import type { Desk } from '../desk/desk.js';
import { placeOrder } from '../orders/placing.js';
import { unknownSymbol } from '../orders/pre-trade.js';
import { Refusal, type Violation } from '../refusals/refusals.js';
import { MAX_ARMED_PER_ACCOUNT, type Conditional, type ConditionalKind } from './conditional.js';
import { advanceConditional, announce, endOfListing, orderFor } from './following.js';
import { wakeLevels } from './triggers.js';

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
}

/** How many the account has armed, and the report offset after which matches count. */
export interface AtEntry {
  armed: number;
  reported: number;
}

function draft(
  desk: Desk,
  { segment }: Market,
  request: ConditionalRequest,
  seen: number,
): Conditional {
  const { account, kind, symbol, side, quantity } = request;
  const units = (quoted?: number | null) =>
    typeof quoted === 'number' ? toUnits(segment, quoted) : null;
  const againstIt = side === 'SELL' ? '<=' : '>=';
  const when = kind === 'MULTI_DAY' ? null : (request.when ?? againstIt);
  const stopPrice = units(request.stopPrice);
  // Any match starts a trail.
  const levels =
    kind === 'TRAILING_STOP' ? { wakeAbove: 0, wakeBelow: null } : wakeLevels({ when, stopPrice });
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
    stopPrice,
    when,
    stopOrderPrice: units(request.stopOrderPrice),
    trail: units(request.trail),
    trailPpm: request.trailPpm ?? null,
    offset: units(request.offset),
    until: request.until ?? desk.tradingDay.day,
    status: 'ARMED',
    reason: null,
    orders: [],
    working: null,
    filled: 0,
    sentOn: null,
    touchedAt: null,
    ...levels,
    seen,
    createdAt: desk.now,
    updatedAt: desk.now,
  };
}

/** A distance between prices has no tick of its own, but cannot be finer than the finest. */
function checkDistance({ segment }: Market, distance: number | null): Violation | null {
  const tick = segment.ticks[0]?.tick ?? 1;
  if (distance === null || distance % tick === 0) return null;
  const below = Math.floor(distance / tick) * tick;
  return {
    code: 'INVALID_TICK',
    price: distance,
    tick,
    nearest: [below, below + tick].filter(Boolean),
  };
}

function checkListing(market: Market, conditional: Conditional): Violation[] {
  if (endOfListing(market.listing, market.tradingDay) === null) return [];
  const findings = checkOrder(market, { ...conditional, price: null });
  return findings.filter(({ code }) => code === 'SYMBOL_HALTED' || code === 'MARKET_CLOSED');
}

function checkEntry(desk: Desk, market: Market, conditional: Conditional, armed: number) {
  const { account, price, stopPrice, stopOrderPrice, trail, offset } = conditional;
  const prices = [price, stopPrice, stopOrderPrice].filter((it) => it !== null);
  const limit = MAX_ARMED_PER_ACCOUNT;
  const findings: (Violation | null)[] = [
    desk.account(account).closedAt ? { code: 'ACCOUNT_CLOSED' } : null,
    ...checkListing(market, conditional),
    ...checkLotAndTick(market, conditional, prices),
    checkDistance(market, trail),
    checkDistance(market, offset),
    armed < limit
      ? null
      : {
          code: 'RISK_LIMIT_EXCEEDED',
          rule: 'CONDITIONAL_ORDERS',
          actual: armed + 1,
          limit,
          nearest: [],
        },
  ];
  return Refusal.from(findings, conditional.symbol);
}

/** An OCO's limit order goes at once, and so does a multi-day order's if its market is open. */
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
  if (conditional.kind === 'OCO') {
    const order = placeOrder(
      desk,
      orderFor(desk, conditional, conditional.quantity, conditional.price),
    );
    if (order instanceof Refusal) return order;
    Object.assign(conditional, { orders: [order.id], working: order.id });
  }
  conditional.id = desk.nextId();
  announce(desk, conditional);
  advanceConditional(desk, conditional, { mayOpen: true });
  return conditional;
}
