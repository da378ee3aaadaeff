import type { Listing } from '#market';
import { ownedIn } from '../records/cost.js';
import type { Moment, Rulebook } from '../reference/rulebook.js';
import type { Borrower } from './advances.js';
import { owedOn } from './interest.js';
import { debtsOf, sum, type CreditAccount } from './records.js';

export const MAX_LOAN_PPM = 500_000;
const MILLION = 1_000_000n;

/** Prices to use in place of the references, where there are any. */
export type Prices = ReadonlyMap<string, number | undefined>;

export function isMarginable({ venue, kind, status }: Listing): boolean {
  return venue !== 'UPCOM' && ['STOCK', 'FUND', 'ETF'].includes(kind) && status !== 'DELISTED';
}

/** The broker's terms for a symbol, if it is on the list and may still be there. */
export function marginTermsOf(rulebook: Rulebook, symbol: string) {
  const terms = rulebook.marginList.get(symbol);
  return terms && isMarginable(rulebook.listing(symbol)) ? terms : undefined;
}

/** What one share counts for. One that is not on the list counts for nothing. */
export function unitValueOf(rulebook: Rulebook, symbol: string, prices?: Prices): number {
  const terms = marginTermsOf(rulebook, symbol);
  if (!terms) return 0;
  const price = prices?.get(symbol) ?? rulebook.listing(symbol).reference ?? 0;
  return Math.min(price, terms.maxPrice ?? Infinity);
}

/** The most that may be lent against these shares. */
export function lendableOn(rulebook: Rulebook, symbol: string, quantity: number): number {
  const loanPpm = marginTermsOf(rulebook, symbol)?.loanPpm;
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
  return sum([...shares], ([symbol, quantity]) => lendableOn(rulebook, symbol, quantity));
}

export function loansAndInterest(credit: CreditAccount, moment: Moment): number {
  return sum(debtsOf(credit, 'LOAN'), (loan) => owedOn(loan, moment));
}

export interface Standing {
  assets: number;
  equity: number;
  /** The assets once cash and proceeds have gone to repay the debt, as they will by themselves. */
  netAssets: number;
}

export function standingOf(borrower: Borrower, moment: Moment, prices?: Prices): Standing {
  const { account, positions } = borrower;
  const debts = account.credit?.debts.filter(({ kind }) => kind !== 'UNFUNDED') ?? [];
  const debt = sum(debts, (it) => owedOn(it, moment));
  const money = account.cash + account.incoming;
  const shares = sum(
    positions,
    (it) => ownedIn(it) * unitValueOf(moment.rulebook, it.symbol, prices),
  );
  const assets = money + shares + account.receivable + (account.credit?.allowance ?? 0);
  return { assets, equity: assets - debt, netAssets: assets - Math.min(debt, money) };
}

/** Rounded down, and never below zero. Without debt it is the whole. */
export function ratioPpmOf({ assets, equity }: Pick<Standing, 'assets' | 'equity'>): number {
  if (equity >= assets) return Number(MILLION);
  return equity <= 0 ? 0 : Number((BigInt(equity) * MILLION) / BigInt(assets));
}

/** What brings the ratio to this level: cash that repays debt, or a sale at the same prices. */
export function cureOf({ netAssets, equity }: Standing, levelPpm: number) {
  const level = BigInt(levelPpm);
  const gap = level * BigInt(netAssets) - BigInt(equity) * MILLION;
  if (gap <= 0n) return { cash: 0, sale: 0 };
  const roundedUp = (divisor: bigint) => Number((gap + divisor - 1n) / divisor);
  return { cash: roundedUp(MILLION), sale: Math.min(roundedUp(level), netAssets) };
}
