/** The asset of an entry that moves cash; any other asset is a symbol. */
export const CASH = 'dong';

/** A feature adds its own books by augmenting this, and keeps their balances itself. */
export interface Books {
  SETTLED: 'of the account';
  INCOMING: 'of the account';
  OUTSIDE: 'shared';
  CLEARING: 'shared';
  FEES: 'shared';
  TAX: 'shared';
}

/** Why an entry is made. A feature adds its own in the same way. */
export interface EntryReasons {
  TRANSFER: true;
  TRADE: true;
  SETTLEMENT: true;
}

export type Book = keyof Books;

/** A double entry: the same amount leaves one book and enters another. */
export interface LedgerEntry {
  account: string;
  asset: string;
  source: Book;
  target: Book;
  amount: number;
  reason: keyof EntryReasons;
  tradeId: number | null;
  at: number;
}
