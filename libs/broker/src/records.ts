import type { Channel, Day, Lot, OrderType, Side } from '#market';
import type { MarginAccount } from './futures/records.js';
import type { OrderStatus } from './order-states.js';

export const HOLDERS = ['INDIVIDUAL', 'INSTITUTION'] as const;
export type Holder = (typeof HOLDERS)[number];

export interface Account {
  account: string;
  name: string;
  holder: Holder;
  taxCode: string | null;
  feePpm: number;
  /** Another broker's client, played in a sandbox. Its orders are tracked; its money is not. */
  street: boolean;
  suspended: boolean;
  /** Overrides the setting `maxDailyValue`. */
  maxDailyValue: number | null;
  /** Settled cash, of which `held` is tied up in orders, and `unreleased` of that in expired ones. */
  cash: number;
  held: number;
  unreleased: number;
  /** Net sale proceeds that await settlement. */
  incoming: number;
  openOrders: number;
  /** What the orders of `valueDay` have traded and may still trade. */
  dayValue: number;
  valueDay: Day | null;
  /** The number of the account's latest event. */
  lastEvent: number;
  /** Null unless it trades futures. */
  futures: MarginAccount | null;
}

/** What one day's trades in a symbol will bring in at settlement. */
export interface Unsettled {
  day: Day;
  quantity: number;
  cash: number;
}

export interface Position {
  account: string;
  symbol: string;
  quantity: number;
  held: number;
  unreleased: number;
  incoming: number;
  /** For display only. */
  averageCost: number;
  unsettled: Unsettled[];
}

export interface Room {
  symbol: string;
  /** The exchange's latest figure; null for no limit. */
  room: number | null;
  /** What our orders will take that the figure does not show yet. */
  inFlight: number;
  /** The place in the exchange's reports of the one that gave the figure. */
  mark: number;
}

export const PENDING_CHANGES = ['CANCEL', 'REPLACE', 'CONFIRM', 'REJECT', 'ANSWER'] as const;
export type PendingChange = (typeof PENDING_CHANGES)[number];

/** An order, an advertisement, or one side of a put-through: they all live the same life. */
export interface Order {
  id: number;
  account: string;
  symbol: string;
  side: Side;
  type: OrderType | 'PUT_THROUGH' | 'ADVERTISEMENT';
  price: number | null;
  quantity: number;
  channel: Channel;
  day: Day;
  status: OrderStatus;
  pending: PendingChange | null;
  reason: string | null;
  filled: number;
  filledValue: number;
  /** The rates are fixed at entry, so that a change of tariff cannot outgrow a hold. */
  feePpm: number;
  taxPpm: number;
  fee: number;
  tax: number;
  /** The worst price that it can trade at. */
  holdPrice: number;
  heldCash: number;
  heldShares: number;
  heldRoom: number;
  /** Its part of the account's `dayValue`. */
  heldValue: number;
  /** Whether it has left for the exchange. */
  sent: boolean;
  /** Its place in the queue while it, or a change to it, waits for a phase to open. */
  ticket: number | null;
  /** The auction that it was entered for: see `auctionName`. */
  auction: string | null;
  replaces: number | null;
  replacedBy: number | null;
  /** The terms of an amend that is under way; the quantity is the new total. */
  amendQuantity: number | null;
  amendPrice: number | null;
  counterparty: string | null;
  /** False only for the side that a put-through is addressed to. */
  initiator: boolean;
  advertisement: number | null;
  awaitingRelease: boolean;
  releaseRequestedAt: number | null;
  /** Not finished, or still holding something. */
  live: boolean;
  /** Where its history lies among the account's events. */
  firstEvent: number;
  lastEvent: number;
  /** The place in the exchange's reports of the last one that touched it. */
  mark: number;
  createdAt: number;
  updatedAt: number;
}

/** One account's side of a trade. */
export interface Trade {
  id: number;
  account: string;
  orderId: number;
  symbol: string;
  side: Side;
  board: Lot | 'PUT_THROUGH';
  price: number;
  quantity: number;
  fee: number;
  tax: number;
  day: Day;
  at: number;
  mark: number;
}

export function restOf(order: Order): number {
  return order.quantity - order.filled;
}
