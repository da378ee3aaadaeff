import { nearestWithin, type Listing } from '#market';
import type { Account } from '../records/account.js';
import type { Order } from '../records/order.js';
import type { Blotter } from './blotter.js';
import type { Hold } from './holds.js';

/** A request to put something at risk, as the broker's rules see it. */
export interface Proposal {
  blotter: Blotter;
  account: Account;
  listing: Listing;
  /** The order as it would stand; for an amend, with the new total and price. */
  order: Order;
  /** What it needs on top of all that is held already. */
  extra: Hold;
  /** False for an order that is already counted among the account's open ones. */
  isNew: boolean;
  /** True when it has waited at the broker, and is checked again as it leaves. */
  leaving?: true;
  /** For an amend: what to offer instead, if cash is short. */
  affordable?: () => number[];
}

/** The largest quantity that would do, for an order that is over some limit by this many shares. */
export function nearestBelow({ listing, order }: Proposal, excess: number): number[] {
  const quantity = order.quantity - Math.ceil(excess);
  return quantity > order.filled ? nearestWithin(listing, quantity) : [];
}

/** The exchange's figure less our orders in flight; null where there is no limit. */
export function freeRoom(blotter: Blotter, symbol: string): number | null {
  const { room, inFlight } = blotter.room(symbol);
  return room === null ? null : Math.max(0, room - inFlight);
}
