import {
  isExpired,
  lowestPrice,
  PHASES,
  sessionAt,
  tradesToday,
  type Listing,
  type TradingDay,
} from '#market';
import type { Desk } from '../desk/desk.js';
import { cancelForBroker, cancelOrder } from '../orders/cancelling.js';
import { placeOrder, type OrderRequest } from '../orders/placing.js';
import { checkStanding } from '../orders/pre-trade.js';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { Refusal } from '../refusals/refusals.js';
import { conditionalView, type Conditional, type ConditionalStatus } from './conditional.js';
import { isPassing, orderFor, stopOrderFor } from './sending.js';
import { arm, observe, type Match } from './triggers.js';

export function announce(desk: Desk, conditional: Conditional): void {
  conditional.updatedAt = desk.now;
  const data = conditionalView(conditional, desk.rulebook);
  desk.emit(desk.account(conditional.account), { type: 'conditional-order', data });
}

function end(conditional: Conditional, status: ConditionalStatus, reason: string | null): void {
  Object.assign(conditional, { status, reason, working: null, wakeAbove: null, wakeBelow: null });
}

/** A conditional order fails if its order is refused, unless the cause will pass. */
function send(desk: Desk, conditional: Conditional, request: OrderRequest): Order | null {
  const outcome = placeOrder(desk, request);
  if (outcome instanceof Refusal) {
    if (!isPassing(outcome.code)) end(conditional, 'FAILED', outcome.code);
    return null;
  }
  conditional.orders = [...conditional.orders, outcome.id];
  return outcome;
}

/** Sends the stop's order. Gives false if the conditional order is still armed. */
function fire(desk: Desk, conditional: Conditional, match: number): boolean {
  const order = send(desk, conditional, stopOrderFor(desk, conditional, match));
  if (order) {
    end(conditional, 'TRIGGERED', null);
    if (!order.sent) conditional.working = order.id;
  }
  if (conditional.status === 'ARMED') return false;
  conditional.touchedAt = match;
  return true;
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

function needsCancel(order: Order | null): order is Order {
  return order !== null && !isFinal(order) && order.pending !== 'CANCEL';
}

/** Cancels the working order too, and changes nothing of its own if the market's phase forbids that. */
function callOff(desk: Desk, conditional: Conditional, reason: string | null): Refusal | null {
  const order = workingOrder(desk, conditional);
  const outcome = needsCancel(order) ? cancelOrder(desk, order) : null;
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
  if (price === null || listing.reference === null) return;
  const inBand = price >= lowestPrice(listing) && price <= (listing.ceiling ?? Infinity);
  if (inBand && !tradesToday(desk.market(listing))) {
    const order = send(desk, conditional, orderFor(desk, conditional, quantity - filled, price));
    // It tries again at the next boundary.
    if (!order) return;
    conditional.working = order.id;
  }
  conditional.sentOn = tradingDay.day;
}

/** Moves a conditional order on once its working order has ended. */
function takeOutcome(desk: Desk, conditional: Conditional, order: Order): void {
  const { kind, touchedAt } = conditional;
  conditional.filled += order.filled;
  conditional.working = null;
  if (conditional.filled >= conditional.quantity) {
    // Fills can overtake an amend that lowers the quantity.
    conditional.quantity = conditional.filled;
    return end(conditional, 'TRIGGERED', 'FILLED');
  }
  if (order.status === 'REJECTED') {
    if (!isPassing(order.reason)) return end(conditional, 'FAILED', order.reason);
    conditional.sentOn = null;
  } else if (order.status === 'EXPIRED') {
    return kind === 'OCO' ? end(conditional, 'EXPIRED', null) : undefined;
  } else if (touchedAt === null && !isPassing(order.reason)) {
    return end(conditional, 'CANCELLED', 'ORDER_CANCELLED');
  }
  if (touchedAt !== null && !fire(desk, conditional, touchedAt)) arm(conditional);
}

function followOrder(desk: Desk, conditional: Conditional): void {
  const order = workingOrder(desk, conditional);
  if (!order) return;
  if (conditional.touchedAt === null) {
    // What the client has amended holds for its stop, and for the days to come.
    conditional.price = order.price;
    conditional.quantity = conditional.filled + order.quantity;
  } else if (needsCancel(order)) {
    cancelForBroker(desk, order, 'STOP_TOUCHED');
  }
  if (isFinal(order)) takeOutcome(desk, conditional, order);
}

/** An OCO's stop goes only once its limit order has ended. False if it must leave that alone. */
function giveWayToStop(desk: Desk, conditional: Conditional, order: Order, match: number): boolean {
  if (order.pending === 'CANCEL' && !isPassing(order.reason)) {
    // Its order was called off first, and not merely by the kill switch.
    end(conditional, 'CANCELLED', 'ORDER_CANCELLED');
    return true;
  }
  if (checkStanding(desk, desk.account(order.account)).some(Boolean)) return false;
  // The cancel overrides an amend that is under way, but the client has asked for that quantity.
  conditional.quantity = conditional.filled + (order.amendQuantity ?? order.quantity);
  Object.assign(conditional, { touchedAt: match, wakeAbove: null, wakeBelow: null });
  followOrder(desk, conditional);
  return true;
}

function watch(desk: Desk, conditional: Conditional, matches: readonly Match[]): void {
  const order = workingOrder(desk, conditional);
  let isHeldBack = false;
  for (const { price } of observe(conditional, matches)) {
    // What held it back once would do so again, but a trail still follows the other matches.
    if (isHeldBack) continue;
    if (order ? giveWayToStop(desk, conditional, order, price) : fire(desk, conditional, price))
      return;
    isHeldBack = true;
  }
}

/** A stop's order that had to wait at the broker is checked again as it leaves. */
function seeOff(desk: Desk, conditional: Conditional): void {
  const order = workingOrder(desk, conditional);
  if (!order || (!order.sent && !isFinal(order))) return;
  conditional.working = null;
  if (order.status !== 'REJECTED') return;
  if (!isPassing(order.reason)) return end(conditional, 'FAILED', order.reason);
  conditional.status = 'ARMED';
  arm(conditional);
}

/** What has happened since the last look. `mayOpen` lets a multi-day order send today's order. */
export interface News {
  matches?: readonly Match[];
  mayOpen?: boolean;
}

function step(desk: Desk, conditional: Conditional, { matches = [], mayOpen }: News): void {
  const listing = desk.rulebook.listings.get(conditional.symbol);
  const isOrphan = desk.account(conditional.account).closedAt !== null;
  const doom =
    conditional.reason ?? (isOrphan ? 'ACCOUNT_CLOSED' : endOfListing(listing, desk.tradingDay));
  const isOver = conditional.until < desk.tradingDay.day;
  // Whatever has happened to the symbol since, a stop must not go out on the old prices.
  if (doom !== null) conditional.touchedAt = null;
  followOrder(desk, conditional);
  if (conditional.status !== 'ARMED') return;
  // A new holiday can carry a waiting limit order to the next day, and its stop must go with it.
  if (isOver && conditional.working === null) return end(conditional, 'EXPIRED', null);
  if (doom !== null || !listing) return void callOff(desk, conditional, doom);
  if (conditional.kind !== 'MULTI_DAY') watch(desk, conditional, matches);
  else if (mayOpen && conditional.working === null) sendForToday(desk, conditional, listing);
  const hasLapsed = desk.now >= (conditional.expiresAt ?? Infinity);
  if (hasLapsed && conditional.status === 'ARMED') end(conditional, 'EXPIRED', null);
}

const ANNOUNCED = ['status', 'orders', 'touchedAt', 'quantity', 'price'] as const;

/**
 * Brings it up to date with its order, the calendar and these matches. It is harmless to repeat.
 * Its working order and that one's replacements must be on the desk, with all that a new order needs.
 */
export function advanceConditional(desk: Desk, conditional: Conditional, news: News = {}): void {
  const before = { ...conditional };
  if (conditional.status === 'TRIGGERED') seeOff(desk, conditional);
  if (conditional.status === 'ARMED') step(desk, conditional, news);
  if (ANNOUNCED.some((field) => conditional[field] !== before[field])) announce(desk, conditional);
}

export function cancelConditional(desk: Desk, conditional: Conditional): Refusal | null {
  const order = workingOrder(desk, conditional);
  if (order?.status === 'FILLED' || conditional.status === 'TRIGGERED')
    advanceConditional(desk, conditional);
  if (conditional.status !== 'ARMED') return Refusal.of({ code: 'ORDER_DONE' });
  const refusal = callOff(desk, conditional, null);
  if (!refusal) announce(desk, conditional);
  return refusal;
}
