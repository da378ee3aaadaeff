import { MAX_VALUE, segmentOf } from '#market';
import type { Blotter } from '../desk/blotter.js';
import { post } from '../desk/ledger.js';
import { averageIn } from '../records/cost.js';
import { CASH } from '../records/entry.js';
import { Refusal } from '../refusals/refusals.js';

function checkTransfer(
  code: 'INSUFFICIENT_BUYING_POWER' | 'INSUFFICIENT_SHARES',
  amount: number,
  { balance, held }: { balance: number; held: number },
): Refusal | null {
  const free = Math.max(0, balance - held);
  if (-amount > free) return Refusal.of({ code, required: -amount, limit: free, nearest: [] });
  const actual = balance + amount;
  if (amount < 0 || actual <= MAX_VALUE) return null;
  const excess = { rule: 'BALANCE', actual, limit: MAX_VALUE } as const;
  return Refusal.of({ code: 'RISK_LIMIT_EXCEEDED', ...excess, nearest: [] });
}

function postTransfer(blotter: Blotter, account: string, asset: string, amount: number): void {
  post(
    blotter,
    { account, asset, reason: 'TRANSFER', tradeId: null },
    'OUTSIDE',
    'SETTLED',
    amount,
  );
}

/** A negative amount takes cash out, never more than is free. */
export function transferCash(blotter: Blotter, account: string, amount: number): Refusal | null {
  const holder = blotter.account(account);
  const refusal =
    amount < 0 && blotter.lender.lendsTo(holder)
      ? blotter.lender.release(blotter, holder, CASH, -amount)
      : checkTransfer('INSUFFICIENT_BUYING_POWER', amount, {
          balance: holder.cash,
          held: holder.held,
        });
  if (refusal) return refusal;
  postTransfer(blotter, account, CASH, amount);
  if (amount > 0) blotter.lender.received(blotter, holder);
  return null;
}

export function transferShares(
  blotter: Blotter,
  account: string,
  symbol: string,
  quantity: number,
): Refusal | null {
  const listing = blotter.rulebook.listings.get(symbol);
  if (!listing) return Refusal.of({ code: 'UNKNOWN_SYMBOL', symbol });
  if (segmentOf(listing).funding !== 'CASH')
    return Refusal.of({ code: 'NOT_TRANSFERABLE', symbol });
  const { quantity: balance = 0, held = 0 } = blotter.holdings.position(account, symbol) ?? {};
  const holder = blotter.account(account);
  const refusal =
    checkTransfer('INSUFFICIENT_SHARES', quantity, { balance, held }) ??
    (quantity < 0 ? blotter.lender.release(blotter, holder, symbol, -quantity) : null);
  if (refusal) return refusal;
  if (quantity > 0) {
    averageIn(
      blotter.changePosition(account, symbol),
      quantity,
      quantity * (listing.reference ?? 0),
    );
  }
  postTransfer(blotter, account, symbol, quantity);
  // Shares that still owe their tax are the last to be transferred out.
  const position = blotter.changePosition(account, symbol);
  position.dividendShares = Math.min(position.dividendShares, position.quantity);
  if (quantity > 0) blotter.lender.received(blotter, holder);
  return null;
}
