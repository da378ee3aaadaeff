import {
  isExpired,
  lowestPrice,
  PHASES,
  roundDownToTick,
  roundUpToTick,
  segmentOf,
  sessionAt,
  tradesToday,
  type Listing,
  type TradingDay,
} from '#market';
import type { Desk } from '../desk/desk.js';
import { cancelOrder } from '../orders/cancelling.js';
import { placeOrder, type OrderRequest } from '../orders/placing.js';
import { isFinal } from '../records/order-states.js';
import { restOf, type Order } from '../records/order.js';
import { Refusal } from '../refusals/refusals.js';
import { conditionalView, type Conditional, type ConditionalStatus } from './conditional.js';
import { observe, type Match } from './triggers.js';

export function announce(desk: Desk, conditional: Conditional): void {
  conditional.updatedAt = desk.now;
  const data = conditionalView(conditional, desk.rulebook);
  desk.emit(desk.account(conditional.account), { type: 'conditional-order', data });
}

function end(conditional: Conditional, status: ConditionalStatus, reason: string | null): void {
  Object.assign(conditional, { status, reason, working: null, wakeAbove: null, wakeBelow: null });
}

export function orderFor(
  desk: Desk,
  conditional: Conditional,
  quantity: number,
  units: number | null,
): OrderRequest {
  const { account, symbol, side, type, margin } = conditional;
  const price = units === null ? null : desk.rulebook.quoted(symbol, units);
  return { account, symbol, side, type, margin, quantity, price, channel: 'ONLINE' };
}

/** It fails if its order is refused. */
function send(
  desk: Desk,
  conditional: Conditional,
  quantity: number,
  price: number | null,
): Order | null {
  const outcome = placeOrder(desk, orderFor(desk, conditional, quantity, price));
  if (outcome instanceof Refusal) {
    end(conditional, 'FAILED', outcome.code);
    return null;
  }
  conditional.orders = [...conditional.orders, outcome.id];
  return outcome;
}

function fire(desk: Desk, conditional: Conditional, quantity: number, price: number | null): void {
  if (send(desk, conditional, quantity, price)) end(conditional, 'TRIGGERED', null);
}

function trailingPrice(listing: Listing, { side, offset }: Conditional, match: number): number {
  const { ticks } = segmentOf(listing);
  const floor = lowestPrice(listing);
  const price =
    side === 'BUY'
      ? roundUpToTick(ticks, match + (offset ?? 0))
      : roundDownToTick(ticks, Math.max(floor, match - (offset ?? 0)));
  return Math.min(Math.max(price, floor), listing.ceiling ?? Infinity);
}

/** Its working order, after any amends that the client made to that. */
function workingOrder(desk: Desk, conditional: Conditional): Order | null {
  if (conditional.working === null) return null;
  let order = desk.order(conditional.account, conditional.working);
  while (order.status === 'REPLACED' && order.replacedBy !== null) {
    conditional.filled += order.filled;
    order = desk.order(conditional.account, order.replacedBy);
    conditional.working = order.id;
    conditional.orders = [...conditional.orders, order.id];
  }
  return order;
}

/** Cancels the working order too, and changes nothing of its own if the market's phase forbids that. */
function callOff(desk: Desk, conditional: Conditional, reason: string | null): Refusal | null {
  const order = workingOrder(desk, conditional);
  const isLive = order && !isFinal(order) && order.pending !== 'CANCEL';
  const outcome = isLive ? cancelOrder(desk, order) : null;
  if (outcome instanceof Refusal) return outcome;
  end(conditional, 'CANCELLED', reason);
  return null;
}

/** Why a symbol can have no conditional orders, if it cannot. */
export function endOfListing(listing: Listing | undefined, day: TradingDay): string | null {
  if (!listing || listing.status === 'DELISTED') return 'DELISTED';
  return isExpired(listing, day) ? 'CONTRACT_EXPIRED' : null;
}

export function takesLimitOrders(listing: Listing, day: TradingDay, now: number): boolean {
  const { phase, types } = sessionAt(listing, day, now);
  return !PHASES[phase].isBreak && types.includes('LO');
}

function sendForToday(desk: Desk, conditional: Conditional, listing: Listing): void {
  const { tradingDay, now } = desk;
  const { price, quantity, filled, sentOn } = conditional;
  if (sentOn === tradingDay.day || !takesLimitOrders(listing, tradingDay, now)) return;
  conditional.sentOn = tradingDay.day;
  const inBand =
    price !== null && price >= lowestPrice(listing) && price <= (listing.ceiling ?? Infinity);
  if (!inBand || listing.reference === null || tradesToday(desk.market(listing))) return;
  const order = send(desk, conditional, quantity - filled, price);
  if (order) conditional.working = order.id;
}

/** What the end of its working order means for it. */
function takeOutcome(desk: Desk, conditional: Conditional, order: Order): void {
  conditional.filled += order.filled;
  conditional.working = null;
  const left = Math.min(conditional.quantity - conditional.filled, restOf(order));
  if (left <= 0) return end(conditional, 'TRIGGERED', 'FILLED');
  if (order.status === 'REJECTED') return end(conditional, 'FAILED', order.reason);
  if (order.status === 'EXPIRED') {
    if (conditional.kind === 'OCO') end(conditional, 'EXPIRED', null);
    return;
  }
  if (conditional.touchedAt === null) return end(conditional, 'CANCELLED', 'ORDER_CANCELLED');
  fire(desk, conditional, left, conditional.stopOrderPrice);
}

function followOrder(desk: Desk, conditional: Conditional): void {
  const order = workingOrder(desk, conditional);
  if (!order) return;
  // What the client has amended holds for the days to come as well.
  if (conditional.kind === 'MULTI_DAY') {
    conditional.price = order.price;
    conditional.quantity = conditional.filled + order.quantity;
  }
  if (isFinal(order)) return takeOutcome(desk, conditional, order);
  // The exchange has refused the cancel, so the limit order stands and the stop must not go.
  if (conditional.touchedAt !== null && order.pending !== 'CANCEL')
    end(conditional, 'FAILED', order.reason);
}

function cancelLimitOrder(desk: Desk, conditional: Conditional): void {
  const order = workingOrder(desk, conditional);
  if (!order) return;
  // The client, or the kill switch, got there first.
  if (order.pending === 'CANCEL') return end(conditional, 'CANCELLED', 'ORDER_CANCELLED');
  const outcome = cancelOrder(desk, order);
  if (outcome instanceof Refusal) return end(conditional, 'FAILED', outcome.code);
  followOrder(desk, conditional);
}

function watch(
  desk: Desk,
  conditional: Conditional,
  listing: Listing,
  matches: readonly Match[],
): void {
  const match = observe(conditional, matches);
  if (!match) return;
  const { kind, quantity, price } = conditional;
  if (kind === 'OCO') cancelLimitOrder(desk, conditional);
  else if (kind === 'STOP') fire(desk, conditional, quantity, price);
  else fire(desk, conditional, quantity, trailingPrice(listing, conditional, match.price));
}

/** What there is for it to look at. `mayOpen` lets a multi-day order send its order for the day. */
export interface News {
  matches?: readonly Match[];
  mayOpen?: boolean;
}

function step(desk: Desk, conditional: Conditional, { matches = [], mayOpen }: News): void {
  const listing = desk.rulebook.listings.get(conditional.symbol);
  const doom = conditional.reason ?? endOfListing(listing, desk.tradingDay);
  const isOver = conditional.until < desk.tradingDay.day;
  // Whatever has happened to the symbol since, a stop must not go out on the old prices.
  if (doom !== null) conditional.touchedAt = null;
  followOrder(desk, conditional);
  if (conditional.status !== 'ARMED') return;
  // A new holiday can carry a waiting limit order to the next day, and its stop must go with it.
  if (isOver && conditional.working === null) return end(conditional, 'EXPIRED', null);
  if (doom !== null || !listing) return void callOff(desk, conditional, doom);
  if (conditional.kind !== 'MULTI_DAY') watch(desk, conditional, listing, matches);
  else if (mayOpen && conditional.working === null) sendForToday(desk, conditional, listing);
}

/**
 * Brings it up to date with its order, the calendar and these matches. It is harmless to repeat.
 * Its working order and that one's replacements must be on the desk, with all that a new order needs.
 */
export function advanceConditional(desk: Desk, conditional: Conditional, news: News = {}): void {
  const { status, orders, touchedAt } = conditional;
  if (status !== 'ARMED') return;
  step(desk, conditional, news);
  const isNews =
    conditional.status !== status ||
    conditional.orders !== orders ||
    conditional.touchedAt !== touchedAt;
  if (isNews) announce(desk, conditional);
}

export function cancelConditional(desk: Desk, conditional: Conditional): Refusal | null {
  const order = workingOrder(desk, conditional);
  const wasFilled = order?.status === 'FILLED';
  if (wasFilled) advanceConditional(desk, conditional);
  if (conditional.status !== 'ARMED') return Refusal.of({ code: 'ORDER_DONE' });
  const refusal = callOff(desk, conditional, null);
  if (!refusal) announce(desk, conditional);
  return refusal;
}
