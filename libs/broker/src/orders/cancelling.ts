import { checkChange } from '#market';
import type { Desk } from '../desk/desk.js';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { Refusal, type Violation } from '../refusals/refusals.js';
import { dispatchChange, dropAmend, finish } from './lifecycle.js';

/** Whether the phase and the broker's PCA lockout let a live order change. A break only delays it. */
export function checkTiming(desk: Desk, order: Order): Violation | null {
  if (order.type === 'PUT_THROUGH' || order.type === 'ADVERTISEMENT') return null;
  const market = desk.entryMarket(desk.rulebook.listing(order.symbol));
  const lockMinutes = desk.rulebook.settings.pcaLockoutMinutes;
  return checkChange(market, order, desk.now, lockMinutes);
}

/** The original's cancel is on its way or waiting already; it only remains not to send the replacement. */
function cancelChain(desk: Desk, original: Order): void {
  dropAmend(desk, original, 'CANCEL', null);
  original.pending = 'CANCEL';
  desk.record(original, 'CHANGE_REQUESTED');
}

function requestCancel(desk: Desk, order: Order, ticket: () => number): void {
  // A native amend that has left is answered first, and stays held until then.
  if (order.ticket !== null) dropAmend(desk, order, 'CANCEL', null);
  order.pending = 'CANCEL';
  order.reason = null;
  dispatchChange(desk, order, ticket);
  desk.record(order, 'CHANGE_REQUESTED');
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
  } else if (!order.sent) {
    finish(desk, order, 'CANCEL');
  } else {
    const violation = checkTiming(desk, order);
    if (violation) return Refusal.of(violation);
    requestCancel(desk, order, ticket);
  }
  return order;
}
