import { segmentOf, sinceMidnight } from '#market';
import type { Desk } from '../desk/desk.js';
import type { Order } from '../records/order.js';
import { Refusal } from '../refusals/refusals.js';
import { finish } from './lifecycle.js';

function keepsHold(desk: Desk, order: Order, expiredAt: number): boolean {
  const { staffReleaseAfter } = segmentOf(desk.rulebook.listing(order.symbol));
  const holdsSomething = order.heldCash > 0 || order.heldShares > 0;
  // A confirmation that came too late was never part of the deal.
  return holdsSomething && order.initiator && sinceMidnight(expiredAt) === staffReleaseAfter;
}

function countUnreleased(desk: Desk, order: Order, sign: 1 | -1): void {
  const { account, symbol, heldCash, heldShares } = order;
  if (heldCash > 0) desk.changeCash(account).unreleased += sign * heldCash;
  if (heldShares > 0) desk.changePosition(account, symbol).unreleased += sign * heldShares;
}

export function expire(desk: Desk, order: Order, at: number): void {
  order.awaitingRelease = keepsHold(desk, order, at);
  finish(desk, order, 'EXPIRE');
  if (order.awaitingRelease) countUnreleased(desk, order, 1);
}

/** Only expired orders can be named. One that was released before is simply passed over. */
function checkReleasable(orders: readonly Order[]): Refusal | null {
  const others = orders.filter(({ status }) => status !== 'EXPIRED');
  return Refusal.from(others.map(({ id }) => ({ code: 'NOT_RELEASABLE', id: String(id) })));
}

function unreleased(orders: readonly Order[]): Order[] {
  return [...new Set(orders)].filter(({ awaitingRelease }) => awaitingRelease);
}

/** Frees what expired orders still hold, and answers with those that it freed. */
export function release(desk: Desk, orders: readonly Order[]): Order[] | Refusal {
  const refusal = checkReleasable(orders);
  if (refusal) return refusal;
  const freed = unreleased(orders);
  for (const order of freed) {
    countUnreleased(desk, order, -1);
    order.awaitingRelease = false;
    desk.record(order, 'RELEASED');
  }
  return freed;
}

/** Puts expired orders at the top of the staff's list. Asking again keeps the earlier place. */
export function requestRelease(desk: Desk, orders: readonly Order[]): Order[] | Refusal {
  const refusal = checkReleasable(orders);
  if (refusal) return refusal;
  const requested = unreleased(orders);
  for (const order of requested) {
    if (order.releaseRequestedAt !== null) continue;
    order.releaseRequestedAt = desk.now;
    desk.record(order, 'RELEASE_REQUESTED');
  }
  return requested;
}

/** Frees what the expired ones among these orders still hold. */
export function releaseExpired(desk: Desk, orders: readonly Order[]): void {
  release(desk, unreleased(orders));
}
