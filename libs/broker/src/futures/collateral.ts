import { dayOf, MAX_VALUE } from '#market';
import type { Desk } from '../desk.js';
import { CASH, post, type Book, type Posting } from '../ledger.js';
import type { Account } from '../records.js';
import { Refusal } from '../refusals.js';
import { equityOf, requiredMargin } from './margin.js';
import { newMarginAccount, type MarginAccount } from './records.js';
import { accrued } from './tariff.js';

/** The rules and the instant that a margin account is looked at under. */
export type Moment = Pick<Desk, 'rulebook' | 'now'>;

/** Gives an account its futures side, if it has none yet. */
export function openMargin(desk: Desk, account: Account): MarginAccount {
  account.futures ??= newMarginAccount();
  return desk.changeMargin(account.account);
}

/**
 * The only way that collateral moves. What comes in from the `other` book repays debt first; what
 * goes out, a negative amount, becomes debt once the collateral is used up.
 */
export function postCollateral(
  desk: Desk,
  entry: Omit<Posting, 'asset'>,
  other: Book,
  amount: number,
): void {
  if (amount === 0) return;
  const margin = desk.changeMargin(entry.account);
  margin.accrual = accrued(margin, dayOf(desk.now));
  const againstDebt =
    amount > 0 ? Math.min(amount, margin.debt) : Math.min(0, amount + margin.collateral);
  const posting = { ...entry, asset: CASH };
  post(desk, posting, other, 'COLLATERAL', amount - againstDebt);
  post(desk, posting, other, 'DEBT', againstDebt);
}

/** Each call is for the whole shortfall of its day, so the sums of two do not add up. */
export function lockedIn({ locks }: MarginAccount): number {
  return Math.max(0, ...locks.map(({ amount }) => amount));
}

export function withdrawableFrom(margin: MarginAccount, { rulebook, now }: Moment): number {
  if (margin.blocked) return 0;
  const tiedUp = Math.max(requiredMargin(margin.positions, rulebook), lockedIn(margin));
  return Math.max(0, equityOf(margin) - accrued(margin, dayOf(now)).due - tiedUp);
}

function checkTransfer(desk: Desk, margin: MarginAccount | null, amount: number): Refusal | null {
  const shortfall = {
    code: 'INSUFFICIENT_MARGIN' as const,
    required: Math.abs(amount),
    nearest: [],
  };
  if (!margin) return Refusal.of({ ...shortfall, rule: 'NO_FUTURES_ACCOUNT', limit: 0 });
  if (amount < 0) {
    if (margin.blocked) return Refusal.of({ code: 'ACCOUNT_BLOCKED' });
    const limit = withdrawableFrom(margin, desk);
    return -amount > limit ? Refusal.of({ ...shortfall, rule: 'WITHDRAWAL', limit }) : null;
  }
  const actual = margin.collateral - margin.debt + amount;
  if (actual <= MAX_VALUE) return null;
  const excess = { rule: 'BALANCE', actual, limit: MAX_VALUE } as const;
  return Refusal.of({ code: 'RISK_LIMIT_EXCEEDED', ...excess, nearest: [] });
}

/** From or to the outside, like cash. A negative amount takes out, never more than is free. */
export function transferCollateral(desk: Desk, account: string, amount: number): Refusal | null {
  const refusal = checkTransfer(desk, desk.account(account).futures, amount);
  if (refusal) return refusal;
  postCollateral(desk, { account, reason: 'TRANSFER', tradeId: null }, 'OUTSIDE', amount);
  return null;
}
