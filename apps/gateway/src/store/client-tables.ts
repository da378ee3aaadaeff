import type { Account, BookedTrade, LedgerEntry, Order, Position, Trade } from '#broker';
import { Table } from '#platform';

export interface TradeRow extends Trade {
  seq: number;
}

export type BookedTradeRow = TradeRow & BookedTrade;

export interface EntryRow extends LedgerEntry {
  id: number;
}

/** A run of one account's events, packed; the last of them has the number `lastEvent`. */
export interface EventRow {
  account: string;
  lastEvent: number;
  events: string;
}

export const ACCOUNTS = new Table<Account>(
  'accounts',
  {
    account: 'text',
    name: 'text',
    holder: 'text',
    taxCode: 'text',
    feePpm: 'integer',
    street: 'boolean',
    suspended: 'boolean',
    closedAt: 'bigint',
    maxDailyValue: 'bigint',
    cash: 'bigint',
    held: 'bigint',
    unreleased: 'bigint',
    incoming: 'bigint',
    receivable: 'bigint',
    mostProceeds: 'bigint',
    openOrders: 'integer',
    forcedOrders: 'integer',
    dayValue: 'bigint',
    valueDay: 'date',
    lastEvent: 'bigint',
    futures: 'json',
    entitledAt: 'bigint',
    credit: 'json',
  },
  ['account'],
);

export const POSITIONS = new Table<Position>(
  'positions',
  {
    account: 'text',
    symbol: 'text',
    quantity: 'bigint',
    held: 'bigint',
    unreleased: 'bigint',
    incoming: 'bigint',
    receivable: 'bigint',
    dividendShares: 'bigint',
    averageCost: 'float8',
    unsettled: 'json',
  },
  ['account', 'symbol'],
);

const ORDER_COLUMNS = {
  id: 'bigint',
  account: 'text',
  symbol: 'text',
  side: 'text',
  type: 'text',
  price: 'bigint',
  quantity: 'bigint',
  channel: 'text',
  basis: 'text',
  enteredBy: 'text',
  day: 'date',
  status: 'text',
  pending: 'text',
  reason: 'text',
  filled: 'bigint',
  filledValue: 'bigint',
  feePpm: 'integer',
  taxPpm: 'integer',
  fee: 'bigint',
  tax: 'bigint',
  holdPrice: 'bigint',
  heldCash: 'bigint',
  heldShares: 'bigint',
  heldRoom: 'bigint',
  heldBought: 'bigint',
  heldValue: 'bigint',
  mostProceeds: 'bigint',
  sent: 'boolean',
  ticket: 'bigint',
  auction: 'text',
  replaces: 'bigint',
  replacedBy: 'bigint',
  amendQuantity: 'bigint',
  amendPrice: 'bigint',
  counterparty: 'text',
  initiator: 'boolean',
  advertisement: 'bigint',
  awaitingRelease: 'boolean',
  releaseRequestedAt: 'bigint',
  live: 'boolean',
  firstEvent: 'bigint',
  lastEvent: 'bigint',
  reportOffset: 'bigint',
  createdAt: 'bigint',
  updatedAt: 'bigint',
} as const;

/** No column that changes is indexed: see `order-keys.ts`. */
export const ORDERS = new Table<Order>('orders', ORDER_COLUMNS, ['id', 'account']);

/** A view of the orders that are unfinished or still hold something. */
export const LIVE_ORDERS = new Table<Order>('live_orders', ORDER_COLUMNS, ['id', 'account']);

export const TRADE_COLUMNS = {
  seq: 'bigint',
  id: 'bigint',
  account: 'text',
  orderId: 'bigint',
  symbol: 'text',
  side: 'text',
  board: 'text',
  price: 'bigint',
  quantity: 'bigint',
  fee: 'bigint',
  tax: 'bigint',
  cost: 'bigint',
  day: 'date',
  at: 'bigint',
  reportOffset: 'bigint',
} as const;

/** Trades as the exchange made them, which nothing ever changes. */
export const TRADES = new Table<TradeRow>(
  'trades',
  { ...TRADE_COLUMNS, dividendShares: 'bigint', continuous: 'boolean' },
  ['reportOffset', 'side'],
  'seq',
);

/** A view of trades as they are in the accounts' books, with what ops have annulled and moved. */
export const BOOKED_TRADES = new Table<Omit<BookedTradeRow, 'dividendShares' | 'continuous'>>(
  'booked_trades',
  { ...TRADE_COLUMNS, correction: 'text' },
  ['seq'],
);

export const LEDGER = new Table<EntryRow>(
  'ledger',
  {
    id: 'bigint',
    account: 'text',
    asset: 'text',
    source: 'text',
    target: 'text',
    amount: 'bigint',
    reason: 'text',
    tradeId: 'bigint',
    at: 'bigint',
    note: 'text',
    reference: 'text',
    cost: 'bigint',
    action: 'bigint',
  },
  ['id'],
  'id',
);

export const ACCOUNT_EVENTS = new Table<EventRow>(
  'account_events',
  { account: 'text', lastEvent: 'bigint', events: 'text' },
  ['account', 'lastEvent'],
);
