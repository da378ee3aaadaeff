import type { Listing, OrderTerms, Segment } from '#market';
import type { Account } from '../records/account.js';
import type { Order } from '../records/order.js';
import type { Trade } from '../records/trade.js';
import type { Violation } from '../refusals/refusals.js';
import type { Blotter } from './blotter.js';
import type { Hold } from './holds.js';
import type { Proposal } from './proposal.js';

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
  reserve(blotter: Blotter, order: Order, change: Hold): void;
  check(proposal: Proposal): (Violation | null)[];
  /** For another broker's client, whose means are not checked, if its trades still add up here. */
  checkStreet?(proposal: Proposal): Violation | null;
  /** For a fill that the order's `filled` and `filledValue` include already. */
  charges(blotter: Blotter, order: Order, fill: Fill): Charges;
  book(blotter: Blotter, trade: Trade, account: Account): void;
  /** `priced` is false for an order with no price of its own: `price` is then what it is held at. */
  capacity(
    blotter: Blotter,
    account: Account,
    listing: Listing,
    price: number,
    priced: boolean,
    onMargin?: boolean,
  ): Capacity;
  /** What a new order would tie up besides its own hold, by the names that clients see. */
  tiesUp?(
    blotter: Blotter,
    account: Account,
    listing: Listing,
    terms: OrderTerms,
  ): Record<string, number>;
}

export type Fundings = Partial<Record<Segment['funding'], Funding>>;
