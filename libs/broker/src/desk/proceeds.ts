import { MAX_VALUE, type Listing } from '#market';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import type { Blotter } from './blotter.js';

/** Without a band, a bid may be this many dong, or this many times the reference if that is more. */
const UNBANDED = { price: 1e9, references: 10 };

/** The highest price at which orders can match. */
export function dearestPrice({ ceiling, reference }: Listing): number {
  return ceiling ?? Math.max(UNBANDED.price, UNBANDED.references * (reference ?? 0));
}

/** A sell can fill far above its price, so its size is bounded at the highest. */
export function mostToSell(listing: Listing): number {
  return Math.floor(MAX_VALUE / dearestPrice(listing));
}

/** Keeps count of the most that an account's open sells can bring in. A put-through's price is fixed. */
export function countProceeds(blotter: Blotter, order: Order): void {
  const offered = isFinal(order) || order.type === 'PUT_THROUGH' ? 0 : order.heldShares;
  const most = offered && offered * dearestPrice(blotter.rulebook.listing(order.symbol));
  if (most === order.mostProceeds) return;
  const account = blotter.account(order.account);
  account.mostProceeds += most - order.mostProceeds;
  order.mostProceeds = most;
  blotter.changes.accounts.add(account);
}
