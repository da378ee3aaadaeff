import { dayOf } from '#market';
import { checkCashTransfer, overBound } from '../cash/transfers.js';
import type { Blotter } from '../desk/blotter.js';
import { post, type Memo, type Posting } from '../desk/ledger.js';
import type { Account } from '../records/account.js';
import { CASH, type Book } from '../records/entry.js';
import type { Trade } from '../records/trade.js';
import { Refusal } from '../refusals/refusals.js';
import { changeFutures } from './account.js';
import { withdrawableFrom } from './margin.js';
import { accrued } from './tariff.js';

/**
 * The only way that collateral moves. What comes in from the `other` book repays debt first; what
 * goes out, a negative amount, becomes debt once the collateral is used up.
 */
export function postCollateral(
  blotter: Blotter,
  entry: Omit<Posting, 'asset'>,
  other: Book,
  amount: number,
): void {
  if (amount === 0) return;
  const futures = changeFutures(blotter, entry.account);
  futures.accrual = accrued(futures, dayOf(blotter.now));
  const againstDebt =
    amount > 0 ? Math.min(amount, futures.debt) : Math.min(0, amount + futures.collateral);
  futures.collateral += amount - againstDebt;
  futures.debt -= againstDebt;
  const posting = { ...entry, asset: CASH };
  post(blotter, posting, other, 'COLLATERAL', amount - againstDebt);
  post(blotter, posting, other, 'DEBT', againstDebt);
}

function checkTransfer(
  blotter: Blotter,
  { futures }: Account,
  amount: number,
  heldBack = 0,
): Refusal | null {
  const shortfall = {
    code: 'INSUFFICIENT_MARGIN' as const,
    required: Math.abs(amount),
    nearest: [],
  };
  if (!futures) return Refusal.of({ ...shortfall, rule: 'NO_FUTURES_ACCOUNT', limit: 0 });
  if (amount < 0) {
    if (futures.blocked) return Refusal.of({ code: 'ACCOUNT_BLOCKED' });
    const limit = withdrawableFrom(futures, blotter, heldBack);
    return -amount > limit ? Refusal.of({ ...shortfall, rule: 'WITHDRAWAL', limit }) : null;
  }
  return overBound(futures.collateral - futures.debt + amount);
}

/** From or to the outside, like cash. A negative amount takes out, never more than is free. */
export function transferCollateral(
  blotter: Blotter,
  account: string,
  amount: number,
  memo: Partial<Memo> = {},
): Refusal | null {
  const holder = blotter.account(account);
  if (amount < 0 && holder.suspended) return Refusal.of({ code: 'ACCOUNT_SUSPENDED' });
  const refusal = checkTransfer(blotter, holder, amount, blotter.lender.holdsBack(blotter, holder));
  if (refusal) return refusal;
  const entry = { ...memo, account, reason: memo.reason ?? 'TRANSFER', tradeId: null };
  postCollateral(blotter, entry, 'OUTSIDE', amount);
  return null;
}

/** From the account's own free cash or, if the amount is negative, back to it. */
export function moveToCollateral(
  blotter: Blotter,
  account: string,
  amount: number,
  memo: Partial<Memo> = {},
): Refusal | null {
  const holder = blotter.account(account);
  const refusal =
    checkTransfer(blotter, holder, amount) ??
    (amount > 0
      ? blotter.lender.lodge(blotter, holder, amount)
      : checkCashTransfer(blotter, account, -amount));
  if (refusal) return refusal;
  const entry = { ...memo, account, reason: 'COLLATERAL_MOVE', tradeId: null } as const;
  postCollateral(blotter, entry, 'SETTLED', amount);
  return null;
}

/** Takes a trade's fee and tax from the collateral. A `sign` of -1 gives them back. */
export function postCharges(blotter: Blotter, trade: Trade, memo: Memo, sign: 1 | -1): void {
  const entry = { account: trade.account, tradeId: trade.id, ...memo };
  postCollateral(blotter, entry, 'FEES', -sign * trade.fee);
  postCollateral(blotter, entry, 'TAX', -sign * trade.tax);
}
