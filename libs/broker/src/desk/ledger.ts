import type { Blotter } from './blotter.js';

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

export type Posting = Omit<LedgerEntry, 'at' | 'source' | 'target' | 'amount'>;

function adjust(blotter: Blotter, { account, asset }: Posting, book: Book, amount: number): void {
  if (book !== 'SETTLED' && book !== 'INCOMING') return;
  if (asset === CASH) {
    blotter.changeCash(account)[book === 'SETTLED' ? 'cash' : 'incoming'] += amount;
  } else {
    blotter.changePosition(account, asset)[book === 'SETTLED' ? 'quantity' : 'incoming'] += amount;
  }
}

/** The only way that cash or shares move. A negative amount moves the other way. */
export function post(
  blotter: Blotter,
  posting: Posting,
  source: Book,
  target: Book,
  amount: number,
): void {
  if (amount === 0) return;
  if (amount < 0) return post(blotter, posting, target, source, -amount);
  adjust(blotter, posting, source, -amount);
  adjust(blotter, posting, target, amount);
  const { account, asset, reason, tradeId } = posting;
  blotter.changes.entries.push({
    account,
    asset,
    source,
    target,
    amount,
    reason,
    tradeId,
    at: blotter.now,
  });
}
