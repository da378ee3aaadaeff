import type { Day, DayTotals, Lot, MarketCode, Side } from '#market';

export type RejectionCode = MarketCode | 'LATE';

/** One account's order, advertisement or side of a put-through. */
export interface Party {
  id: number;
  account: string;
}

/** The first answer to a new order, put-through or advertisement that is not rejected. */
export interface AcceptedReport extends Party {
  is: 'ACCEPTED';
}

export interface RejectedReport extends Party {
  is: 'REJECTED';
  reason: RejectionCode;
}

/** An order that trades in full gets no other report of its end. */
export interface TradeReport {
  is: 'TRADE';
  tradeId: number;
  symbol: string;
  board: Lot | 'PUT_THROUGH';
  price: number;
  quantity: number;
  buy: Party;
  sell: Party;
  day: Day;
  at: number;
  /** Set for a round-lot match in continuous trading, which is what triggers conditional orders. */
  continuous?: true;
}

/** An MTL's rest has become a limit order at this price. */
export interface RestedReport extends Party {
  is: 'RESTED';
  price: number;
}

export interface AmendedReport extends Party {
  is: 'AMENDED';
  quantity: number;
  price: number;
}

/**
 * The end of whatever was left. A put-through gets one for each side, `REJECTED` if the
 * counterparty turned it down. An advertisement is `FILLED` once its put-through is done.
 */
export interface EndedReport extends Party {
  is: 'ENDED';
  status: 'CANCELLED' | 'EXPIRED' | 'REJECTED' | 'FILLED';
  /** For an expiry, the boundary itself, however late the exchange came to it. */
  at: number;
}

/** A cancel, amend, confirmation or rejection that changed nothing. */
export interface ChangeRefusedReport extends Party {
  is: 'CHANGE_REFUSED';
  reason: RejectionCode;
}

/** Tells the counterparty (`account`, on `side`) of a put-through, right after `ACCEPTED`. */
export interface DealOfferedReport extends Party {
  is: 'DEAL_OFFERED';
  starter: string;
  symbol: string;
  side: Side;
  quantity: number;
  price: number;
  channel: 'ONLINE' | 'EMERGENCY';
  day: Day;
}

/** An advertisement has an open answer, or has come free because that put-through fell through. */
export interface AdvertisementReport extends Party {
  is: 'ADVERTISEMENT';
  answered: boolean;
}

/** Comes before the reports of whatever took the room, and after those of whatever gave it back. */
export interface RoomReport {
  is: 'ROOM';
  symbol: string;
  room: number | null;
}

export interface Level {
  price: number;
  quantity: number;
}

export interface Board {
  last: Level | null;
  expected: Level | null;
  bids: Level[];
  asks: Level[];
  volume: number;
  high: number | null;
  low: number | null;
}

/** Boards are conflated: only the latest state of a changed book is published. */
export interface BoardReport {
  is: 'BOARD';
  symbol: string;
  lot: Lot;
  board: Board;
}

/** One for each symbol that had a round-lot match, at the end of the day. */
export interface DayTotalsReport extends DayTotals {
  is: 'DAY_TOTALS';
  symbol: string;
  day: Day;
}

/** Everything up to this instant has been reported, boards included. */
export interface TimeReport {
  is: 'TIME';
  at: number;
}

/** A boundary's work failed for this symbol. That work was undone, and all its orders have expired. */
export interface FaultReport {
  is: 'FAULT';
  symbol: string;
  at: number;
}

export interface SymbolStatement {
  symbol: string;
  room: number | null;
  /** These total all trades since the journal began. The value is text because it outgrows a number. */
  trades: number;
  quantity: number;
  value: string;
}

/** A live order, advertisement or side of an open put-through, with its unfilled quantity. */
export interface OrderStatement extends Party {
  rest: number;
}

/** A statement comes in consecutive parts of at most `STATEMENT_ROWS` rows. */
export interface StatementReport {
  is: 'STATEMENT';
  request: number;
  symbols: SymbolStatement[];
  orders: OrderStatement[];
}

export const STATEMENT_ROWS = 100;

export type OrderReport =
  | AcceptedReport
  | RejectedReport
  | TradeReport
  | RestedReport
  | AmendedReport
  | EndedReport
  | ChangeRefusedReport
  | DealOfferedReport
  | AdvertisementReport;

export type Report =
  | OrderReport
  | RoomReport
  | BoardReport
  | DayTotalsReport
  | TimeReport
  | FaultReport
  | StatementReport;
