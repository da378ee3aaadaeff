import type { OrderStatus } from '#broker';
import { KINDS, type Kind, type Side, type Venue } from '#market';

export const MARKET_TYPES = ['STOCK', 'DERIVATIVE', 'BOND'] as const;
export type MarketType = (typeof MARKET_TYPES)[number];

/** Every route sorts instruments into DNSE's markets by this table. */
export const MARKET_TYPE_OF: Record<Kind, MarketType> = {
  STOCK: 'STOCK',
  FUND: 'STOCK',
  ETF: 'STOCK',
  WARRANT: 'STOCK',
  BOND: 'BOND',
  INDEX_FUTURE: 'DERIVATIVE',
  BOND_FUTURE: 'DERIVATIVE',
};

/** What a security definition divides a price by: dong become thousands, and points stay points. */
export const DEFINITION_UNIT: Record<MarketType, number> = {
  STOCK: 1000,
  BOND: 1000,
  DERIVATIVE: 1,
};

export const MARKET_IDS: Record<Venue, string> = { HOSE: 'STO', HNX: 'STX', UPCOM: 'UPX' };
export const DERIVATIVES_MARKET_ID = 'DVX';

export const DNSE_SIDES = { BUY: 'NB', SELL: 'NS' } as const satisfies Record<Side, string>;

export const DNSE_STATUSES: Record<OrderStatus, string> = {
  WAITING: 'Pending',
  PENDING_NEW: 'PendingNew',
  OPEN: 'New',
  PARTIALLY_FILLED: 'PartiallyFilled',
  FILLED: 'Filled',
  CANCELLED: 'Canceled',
  REPLACED: 'Canceled',
  EXPIRED: 'Expired',
  REJECTED: 'Rejected',
};

/** lenh lends nothing, so this is the only package. */
export const CASH_PACKAGE = { id: 1, name: 'Cash', type: 'N', initialRate: 1 };

/** A request that names no market is about all of them. */
export function kindsOf(market: MarketType | undefined): Kind[] {
  return KINDS.filter((kind) => market === undefined || MARKET_TYPE_OF[kind] === market);
}
