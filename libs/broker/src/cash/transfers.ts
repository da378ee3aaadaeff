import { MAX_VALUE, segmentOf } from '#market';
import type { Blotter } from '../desk/blotter.js';
import { post, type Memo } from '../desk/ledger.js';
import { stepCost, wholeCostOf } from '../records/cost.js';
import { CASH } from '../records/entry.js';
import { Refusal } from '../refusals/refusals.js';

/** `cost` is for shares that come in at a known cost: that of all of them. */
export type TransferTerms = Partial<Memo> & { cost?: number };

export function overBound(actual: number): Refusal | null {
  if (actual <= MAX_VALUE) return null;
  const excess = { rule: 'BALANCE', actual, limit: MAX_VALUE } as const;
  return Refusal.of({ code: 'RISK_LIMIT_EXCEEDED', ...excess, nearest: [] });
}

function checkTransfer(
  code: 'INSUFFICIENT_BUYING_POWER' | 'INSUFFICIENT_SHARES',
  amount: number,
  { balance, held }: { balance: number; held: number },
): Refusal | null {
  const free = Math.max(0, balance - held);
  if (-amount > free) return Refusal.of({ code, required: -amount, limit: free, nearest: [] });
  return amount < 0 ? null : overBound(balance + amount);
}

/** Whether settled cash can gain this much or, if it is negative, lose it. */
export function checkCashTransfer(
  blotter: Blotter,
  account: string,
  amount: number,
): Refusal | null {
  const { cash: balance, held } = blotter.account(account);
  return checkTransfer('INSUFFICIENT_BUYING_POWER', amount, { balance, held });
}

/** Checks a cash transfer, and may draw an advance for it. Unless refused, the cash must move. */
export function readyCash(blotter: Blotter, account: string, amount: number): Refusal | null {
  return amount < 0
    ? blotter.lender.release(blotter, blotter.account(account), CASH, -amount)
    : checkCashTransfer(blotter, account, amount);
}

export function checkShareTransfer(
  blotter: Blotter,
  account: string,
  symbol: string,
  quantity: number,
): Refusal | null {
  const { quantity: balance = 0, held = 0 } = blotter.records.position(account, symbol) ?? {};
  const refusal = checkTransfer('INSUFFICIENT_SHARES', quantity, { balance, held });
  if (refusal || quantity > 0) return refusal;
  return blotter.lender.release(blotter, blotter.account(account), symbol, -quantity);
}

/** For a transfer that has been checked. */
export function postTransfer(
  blotter: Blotter,
  account: string,
  asset: string,
  amount: number,
  terms: TransferTerms,
): void {
  const posting = { account, asset, tradeId: null, ...terms, reason: terms.reason ?? 'TRANSFER' };
  post(blotter, posting, 'OUTSIDE', 'SETTLED', amount);
}

/** A negative amount takes cash out, never more than is free. */
export function transferCash(
  blotter: Blotter,
  account: string,
  amount: number,
  memo: Partial<Memo> = {},
): Refusal | null {
  const refusal = readyCash(blotter, account, amount);
  if (!refusal) postTransfer(blotter, account, CASH, amount, memo);
  return refusal;
}

/** Without a cost, shares come in at the reference and leave at their average. */
export function transferShares(
  blotter: Blotter,
  account: string,
  symbol: string,
  quantity: number,
  terms: TransferTerms = {},
): Refusal | null {
  const listing = blotter.rulebook.listings.get(symbol);
  if (!listing) return Refusal.of({ code: 'UNKNOWN_SYMBOL', symbol });
  if (segmentOf(listing).funding !== 'CASH')
    return Refusal.of({ code: 'NOT_TRANSFERABLE', symbol });
  const costOfNew = terms.cost ?? Math.max(0, quantity) * (listing.reference ?? 0);
  const held = blotter.records.position(account, symbol);
  const isCostGiven = quantity > 0 && terms.cost !== undefined;
  const refusal =
    checkShareTransfer(blotter, account, symbol, quantity) ??
    (isCostGiven ? overBound(costOfNew + (held ? wholeCostOf(held) : 0)) : null);
  if (refusal) return refusal;
  postShareTransfer(blotter, account, symbol, quantity, { ...terms, cost: costOfNew });
  return null;
}

/** For a transfer of shares that has been checked. */
export function postShareTransfer(
  blotter: Blotter,
  account: string,
  symbol: string,
  quantity: number,
  terms: TransferTerms,
): void {
  const position = blotter.changePosition(account, symbol);
  let cost = Math.min(terms.cost ?? 0, MAX_VALUE);
  if (quantity > 0) stepCost(position, { is: 'GAIN', quantity, cost });
  else ({ cost } = stepCost(position, { is: 'WITHDRAWAL', quantity: -quantity }));
  postTransfer(blotter, account, symbol, quantity, { ...terms, cost: Math.min(cost, MAX_VALUE) });
}
