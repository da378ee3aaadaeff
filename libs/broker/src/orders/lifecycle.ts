import type { OrderCommand } from '#link/protocol';
import type { Desk } from '../desk/desk.js';
import type { Cause } from '../desk/events.js';
import { isFinal, move, type Move } from '../records/order-states.js';
import type { Order } from '../records/order.js';

function placeCommand(order: Order): OrderCommand {
  const { id, account, symbol, side, type, price, quantity, day, channel } = order;
  if (type === 'PUT_THROUGH' || type === 'ADVERTISEMENT') throw new Error(`${id} is not an order`);
  return { do: 'PLACE', id, account, symbol, side, type, price, quantity, day, channel };
}

/** Sends an order to the exchange, or keeps it at the broker until the break is over. */
export function dispatch(desk: Desk, order: Order, cause: Cause): void {
  if (desk.isInBreak(order.symbol)) {
    move(order, 'WAIT');
    order.ticket = order.id;
  } else {
    move(order, 'SEND');
    order.ticket = null;
    order.sent = true;
    desk.send(placeCommand(order));
  }
  desk.record(order, cause);
}

function changeCommand(order: Order): OrderCommand {
  const { id, account, symbol, channel, amendQuantity: quantity, amendPrice: price } = order;
  if (order.pending === 'CONFIRM') return { do: 'CONFIRM_DEAL', id, account, symbol, channel };
  if (order.pending === 'REJECT') return { do: 'REJECT_DEAL', id, account, symbol, channel };
  const native = order.pending === 'REPLACE' && order.replacedBy === null;
  if (native && quantity !== null && price !== null) {
    return { do: 'AMEND', id, account, symbol, channel, quantity, price };
  }
  return { do: 'CANCEL', id, account, symbol };
}

/** Sends an order's pending change, or queues it until the break is over. */
export function dispatchChange(desk: Desk, order: Order, ticket: () => number): void {
  if (desk.isInBreak(order.symbol)) {
    order.ticket ??= ticket();
  } else {
    order.ticket = null;
    desk.send(changeCommand(order));
  }
}

/** Forgets an amend. A replacement that was waiting for it ends unsent, and its hold is freed. */
export function dropAmend(
  desk: Desk,
  order: Order,
  end: 'CANCEL' | 'REJECT',
  reason: string | null,
): void {
  const replacement = desk.replacementOf(order);
  order.amendQuantity = null;
  order.amendPrice = null;
  if (!replacement) return;
  order.replacedBy = null;
  replacement.reason = reason;
  finish(desk, replacement, end);
}

/** Ends an order for good. Unless it is being replaced, an amend under way ends with it. */
export function finish(desk: Desk, order: Order, by: Move, cause: Cause = 'ENDED'): void {
  move(order, by);
  if (!isFinal(order)) throw new Error(`${by} does not end order ${order.id}`);
  if (by !== 'REPLACE') dropAmend(desk, order, 'REJECT', 'ORDER_DONE');
  order.amendQuantity = null;
  order.amendPrice = null;
  order.pending = null;
  order.ticket = null;
  if (order.initiator) desk.countOpen(order, -1);
  desk.record(order, cause);
}

export function reject(desk: Desk, order: Order, reason: string): void {
  order.reason = reason;
  finish(desk, order, 'REJECT');
}
