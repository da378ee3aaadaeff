import { checkChange, EXCHANGE_PCA_LOCK_MINUTES } from '#market';
import type { Desk } from '../desk/desk.js';
import { eventTypeOf } from '../desk/events.js';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { Refusal, type Violation } from '../refusals/refusals.js';
import { dispatchChange, dropAmend, finish, sendChange, waitsOutBreak } from './lifecycle.js';

/** Why the broker itself cancels an order. The order shows it as its reason from then on. */
export const BROKER_CANCELS = [
  'TRADING_STOPPED',
  'ACCOUNT_BLOCKED',
  'CREDIT_WITHDRAWN',
  'FORCED_SALE',
  'CALL_CURED',
  'CORPORATE_ACTION',
  'STOP_TOUCHED',
] as const;
export type BrokerCancel = (typeof BROKER_CANCELS)[number];

const FRONT_OF_QUEUE = 0;

/** Whether the phase and the broker's PCA lockout let a live order change. A break only delays it. */
export function checkTiming(desk: Desk, order: Order): Violation | null {
  if (eventTypeOf(order) !== 'order') return null;
  const market = desk.entryMarket(desk.rulebook.listing(order.symbol));
  const lockMinutes = desk.rulebook.settings.pcaLockoutMinutes;
  return checkChange(market, order, desk.now, lockMinutes);
}

/** Why the exchange would refuse a cancel that left now, outside a break. */
export function checkExchangeTiming(desk: Desk, order: Order): Violation | null {
  if (eventTypeOf(order) !== 'order') return null;
  const market = desk.market(desk.rulebook.listing(order.symbol));
  return checkChange(market, order, desk.now, EXCHANGE_PCA_LOCK_MINUTES);
}

/** The original's cancel is on its way or waiting already; it only remains not to send the replacement. */
function cancelChain(desk: Desk, original: Order): void {
  dropAmend(desk, original, 'CANCEL', null);
  original.pending = 'CANCEL';
}

function markCancel(desk: Desk, order: Order): void {
  // A native amend that has left is answered first, and stays held until then.
  if (order.ticket !== null) dropAmend(desk, order, 'CANCEL', null);
  order.pending = 'CANCEL';
  order.reason = null;
}

/**
 * Cancels an order or an open put-through, or withdraws an advertisement. No risk control stands
 * in its way, and it overrides an amend that is under way. Cancels that are made together and have to wait
 * may share one `ticket`.
 */
export function cancelOrder(desk: Desk, order: Order, ticket = desk.nextId): Order | Refusal {
  if (isFinal(order)) return Refusal.of({ code: 'ORDER_DONE' });
  if (!order.initiator) return Refusal.of({ code: 'CHANGE_NOT_ALLOWED', rule: 'NOT_STARTER' });
  if (order.pending === 'CANCEL') return Refusal.of({ code: 'CHANGE_PENDING' });
  const original = desk.replacementOf(order) ? order : desk.originalOf(order);
  if (original) {
    cancelChain(desk, original);
    desk.record(original, 'CHANGE_REQUESTED');
  } else if (!order.sent) {
    finish(desk, order, 'CANCEL');
  } else {
    const violation = checkTiming(desk, order);
    if (violation) return Refusal.of(violation);
    markCancel(desk, order);
    dispatchChange(desk, order, ticket);
    desk.record(order, 'CHANGE_REQUESTED');
  }
  return order;
}

export function hasStandingCancel({ pending, reason }: Order): boolean {
  return pending === 'CANCEL' && BROKER_CANCELS.some((it) => it === reason);
}

/** It is tried again at the next boundary. */
export function keepCancel(order: Order): void {
  order.ticket = FRONT_OF_QUEUE;
}

/** Sends a standing cancel if the exchange takes it now, and else keeps it at the front of the queue. */
export function pressCancel(desk: Desk, order: Order): void {
  const mustWait = desk.isPausedFor(order) || waitsOutBreak(desk, order);
  if (mustWait || checkExchangeTiming(desk, order)) keepCancel(order);
  else sendChange(desk, order);
}

/**
 * A cancel that the broker itself wants. The timetable cannot refuse it: it stands until the order
 * has ended, and leaves at the first instant that it can. It is harmless to repeat.
 */
export function cancelForBroker(desk: Desk, named: Order, reason: BrokerCancel): void {
  const order = desk.originalOf(named) ?? named;
  if (isFinal(order) || !order.initiator || hasStandingCancel(order)) return;
  if (!order.sent) {
    order.reason = reason;
    return finish(desk, order, 'CANCEL');
  }
  const isReplaced = desk.replacementOf(order) !== null;
  const hasLeft = order.ticket === null && (isReplaced || order.pending === 'CANCEL');
  if (isReplaced) cancelChain(desk, order);
  else markCancel(desk, order);
  order.reason = reason;
  if (!hasLeft) pressCancel(desk, order);
  desk.record(order, 'CHANGE_REQUESTED');
}
