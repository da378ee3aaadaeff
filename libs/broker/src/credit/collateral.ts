import type { Listing } from '#market';
import { ownedIn } from '../records/cost.js';
import { total } from '../records/total.js';
import type { LastPrices, Moment, Rulebook } from '../reference/rulebook.js';
import type { Borrower } from './advances.js';
import { owedOnAll } from './interest.js';
import { creditOf } from './records.js';

export const MAX_LOAN_PPM = 500_000;
const MILLION = 1_000_000n;

const UNSOUND: readonly Listing['status'][] = ['RESTRICTED', 'SUSPENDED', 'DELISTED'];

export function isMarginable({ venue, kind }: Listing): boolean {
  return venue !== 'UPCOM' && ['STOCK', 'FUND', 'ETF'].includes(kind);
}

/** The rate for new loans. A symbol that backs none still counts in the ratio while it is on the list. */
export function loanPpmOf(rulebook: Rulebook, symbol: string): number {
  const terms = rulebook.marginList.get(symbol);
  if (!terms) return 0;
  const listing = rulebook.listing(symbol);
  return isMarginable(listing) && !UNSOUND.includes(listing.status) ? terms.loanPpm : 0;
}

/** What one share counts for. One that is not on the list counts for nothing. */
export function unitValueOf(rulebook: Rulebook, symbol: string, prices?: LastPrices): number {
  const terms = rulebook.marginList.get(symbol);
  if (!terms) return 0;
  const price = prices?.get(symbol) ?? rulebook.listing(symbol).reference ?? 0;
  return Math.min(price, terms.maxPrice ?? Infinity);
}

/** The most that may be lent against these shares. */
export function lendableOn(rulebook: Rulebook, symbol: string, quantity: number): number {
  const loanPpm = loanPpmOf(rulebook, symbol);
  if (!loanPpm) return 0;
  const value = BigInt(quantity) * BigInt(unitValueOf(rulebook, symbol));
  return Number((value * BigInt(loanPpm)) / MILLION);
}

/** Against all that it holds, has bought and is buying, with `change` shares of one symbol more. */
export function lendableTo(
  { account, positions }: Borrower,
  rulebook: Rulebook,
  change: { symbol: string; quantity: number },
): number {
  const shares = new Map([[change.symbol, change.quantity]]);
  const add = (symbol: string, more: number) =>
    shares.set(symbol, (shares.get(symbol) ?? 0) + more);
  for (const { symbol, quantity, incoming } of positions) add(symbol, quantity + incoming);
  for (const [symbol, { quantity }] of Object.entries(account.credit?.open ?? {}))
    add(symbol, quantity);
  return total([...shares], ([symbol, quantity]) => lendableOn(rulebook, symbol, quantity));
}

/** Cash and proceeds are first set against the debt, as they will go to repay it by themselves. */
export interface Standing {
  assets: number;
  debt: number;
}

/** At the references, or at `prices` where those have one. */
export function standingOf(borrower: Borrower, moment: Moment, prices?: LastPrices): Standing {
  const { account, positions } = borrower;
  const { debts, allowance } = creditOf(account);
  const owed = owedOnAll(
    debts.filter(({ kind }) => kind !== 'UNFUNDED'),
    moment,
  );
  const debt = owed - account.cash - account.incoming;
  const shares = total(
    positions,
    (it) => ownedIn(it) * unitValueOf(moment.rulebook, it.symbol, prices),
  );
  const assets = shares + account.receivable + allowance + Math.max(0, -debt);
  return { assets, debt: Math.max(0, debt) };
}

/** Rounded down, and never below zero. Without debt it is the whole. */
export function ratioPpmOf({ assets, debt }: Standing): number {
  if (debt === 0) return Number(MILLION);
  return debt >= assets ? 0 : Number((BigInt(assets - debt) * MILLION) / BigInt(assets));
}

/** The cash that brings the ratio to this level. It is nil just when the ratio is there already. */
export function cashToReach({ assets, debt }: Standing, levelPpm: number): number {
  const gap = BigInt(levelPpm) * BigInt(assets) - BigInt(assets - debt) * MILLION;
  return gap > 0n ? Number((gap + MILLION - 1n) / MILLION) : 0;
}
