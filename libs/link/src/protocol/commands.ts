import type { Channel, Day, Listing, OrderTerms, Side, SizeLimits } from '#market';

/** Orders, put-throughs and advertisements share one series of ids. */
interface Addressed {
  id: number;
  account: string;
  symbol: string;
}

interface Entry extends Addressed {
  /** The trading day that it was accepted for. On any other it is rejected as `LATE`. */
  day: Day;
  channel: Channel;
}

export interface PlaceCommand extends Entry, OrderTerms {
  do: 'PLACE';
}

/** Cancels an order or the starter's open put-through, or withdraws an advertisement. */
export interface CancelCommand extends Addressed {
  do: 'CANCEL';
}

/** The exchange's native amend. `quantity` is the new total, fills included. */
export interface AmendCommand extends Addressed {
  do: 'AMEND';
  channel: Channel;
  quantity: number;
  price: number;
}

interface Offer extends Entry {
  side: Side;
  quantity: number;
  price: number;
  /** The end of the board that it was accepted for. From then on it is rejected as `LATE`. */
  boardEnds: number;
}

export interface StartDealCommand extends Offer {
  do: 'START_DEAL';
  counterparty: string;
  /** The advertisement that it answers. */
  advertisement: number | null;
}

export interface AdvertiseCommand extends Offer {
  do: 'ADVERTISE';
}

/** `account` is the counterparty's. */
export interface AnswerDealCommand extends Addressed {
  do: 'CONFIRM_DEAL' | 'REJECT_DEAL';
  channel: Channel;
}

export type OrderCommand =
  | PlaceCommand
  | CancelCommand
  | AmendCommand
  | StartDealCommand
  | AdvertiseCommand
  | AnswerDealCommand;

export interface ConfigureCommand {
  do: 'CONFIGURE';
  holidays: readonly Day[];
  sizeLimits: SizeLimits;
  /** Without it the journal is kept for good. No report depends on it. */
  keepJournalDays?: number;
}

/** Adds a symbol or changes it from now on. */
export interface ListCommand {
  do: 'LIST';
  listing: Listing;
}

/** The room before open foreign buys, which the exchange takes off it. Null lifts the limit. */
export interface SetRoomCommand {
  do: 'SET_ROOM';
  symbol: string;
  room: number | null;
  /** After a rename or a split: these replace the sales whose room has yet to come back. */
  unsettled?: UnsettledSale[];
}

/** What foreign investors sold of a symbol on one day. */
export interface UnsettledSale {
  day: Day;
  quantity: number;
}

/** Brings the exchange up to the time of its frame; answered by the changed boards, then `TIME`. */
export interface TickCommand {
  do: 'TICK';
}

/**
 * Lets the exchange uncross and expire a few symbols at a time. A frame that starts with this puts
 * off that work at the boundary which it passes. Each one then has it done for `symbols`, and for
 * others until about `orders` orders have ended. Any command for a symbol has it done there first.
 */
export interface PaceCommand {
  do: 'PACE';
  orders: number;
  symbols?: string[];
}

/** Asks for the exchange's own figures, to reconcile against. */
export interface StatementCommand {
  do: 'STATEMENT';
  request: number;
}

export type Command =
  | OrderCommand
  | ConfigureCommand
  | ListCommand
  | SetRoomCommand
  | TickCommand
  | PaceCommand
  | StatementCommand;
