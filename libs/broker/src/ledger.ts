import type { Desk } from './desk.js';

/** The asset of an entry that moves cash; any other asset is a symbol. */
export const CASH = 'dong';

/** These belong to the entry's account. `DEBT` runs below zero by what the account owes. */
type OwnBook = 'SETTLED' | 'INCOMING' | 'COLLATERAL' | 'DEBT';
export type Book = OwnBook | 'OUTSIDE' | 'CLEARING' | 'FEES' | 'TAX';

/** A double entry: the same amount leaves one book and enters another. */
export interface LedgerEntry {
  account: string;
  asset: string;
  source: Book;
  target: Book;
  amount: number;
  reason:
    'TRANSFER' | 'TRADE' | 'SETTLEMENT' | 'FUTURES_TRADE' | 'MARK' | 'EXPIRY' | 'COLLATERAL_FEE';
  tradeId: number | null;
  at: number;
}

export type Posting = Omit<LedgerEntry, 'at' | 'source' | 'target' | 'amount'>;

function adjust(desk: Desk, { account, asset }: Posting, book: Book, amount: number): void {
  if (book === 'COLLATERAL') desk.changeMargin(account).collateral += amount;
  if (book === 'DEBT') desk.changeMargin(account).debt -= amount;
  if (book !== 'SETTLED' && book !== 'INCOMING') return;
  if (asset === CASH) {
    desk.changeCash(account)[book === 'SETTLED' ? 'cash' : 'incoming'] += amount;
  } else {
    desk.changePosition(account, asset)[book === 'SETTLED' ? 'quantity' : 'incoming'] += amount;
  }
}

/** The only way that a balance changes. A negative amount moves the other way. */
export function post(
  desk: Desk,
  posting: Posting,
  source: Book,
  target: Book,
  amount: number,
): void {
  if (amount === 0) return;
  if (amount < 0) return post(desk, posting, target, source, -amount);
  adjust(desk, posting, source, -amount);
  adjust(desk, posting, target, amount);
  const { account, asset, reason, tradeId } = posting;
  desk.changes.entries.push({
    account,
    asset,
    source,
    target,
    amount,
    reason,
    tradeId,
    at: desk.now,
  });
}
