import type { Listing, Segment } from '#market';
import { CASH_FUNDING } from './cash-funding.js';
import type { Desk } from './desk.js';
import { MARGIN_FUNDING } from './futures/funding.js';
import type { Hold } from './holds.js';
import type { Proposal } from './pre-trade.js';
import type { Account, Order, Trade } from './records.js';
import type { Violation } from './refusals.js';

export type Fill = Pick<Trade, 'price' | 'quantity'>;
export type Charges = Pick<Trade, 'fee' | 'tax'>;

/** The most that an account's means let it buy and sell. */
export interface Capacity {
  affordable: number;
  sellable: number;
}

/** How a segment's orders are paid for. The rest of an order's life is the same for all. */
export interface Funding {
  /** What an order should hold now. `original` is the live order that it waits to replace. */
  hold(order: Order, original: Order | null, account: Account, segment: Segment): Hold;
  /** Brings the account in step with an order that has changed, and its hold by `change`. */
  reserve(desk: Desk, order: Order, change: Hold): void;
  check(proposal: Proposal): (Violation | null)[];
  /** For a fill that the order's `filled` and `filledValue` include already. */
  charges(desk: Desk, order: Order, fill: Fill): Charges;
  book(desk: Desk, trade: Trade, account: Account): void;
  capacity(desk: Desk, account: Account, listing: Listing, price: number): Capacity;
}

const FUNDINGS: Record<Segment['funding'], Funding> = {
  CASH: CASH_FUNDING,
  MARGIN: MARGIN_FUNDING,
};

export function fundingOf({ funding }: Segment): Funding {
  return FUNDINGS[funding];
}
