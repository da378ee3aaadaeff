import type { Blotter } from '../desk/blotter.js';
import type { Account } from '../records/account.js';
import { isForeign } from '#market';
import { changeCredit } from './account.js';
import { ownMeans, type Borrower } from './advances.js';
import { ALL_SYMBOLS, debtsOf, heldOnCredit, type CreditAccount, type Usage } from './records.js';

/** The legal limits, as shares of the broker's equity. */
const PERCENT_OF_EQUITY = { FIRM: 200, CLIENT: 3, SECURITY: 10 };

/** Null while the broker's equity has not been set. */
export function lendingLimit(
  of: keyof typeof PERCENT_OF_EQUITY,
  equity: number | null,
): number | null {
  return equity === null ? null : Number((BigInt(equity) * BigInt(PERCENT_OF_EQUITY[of])) / 100n);
}

export function borrowerOn({ holdings }: Blotter, account: Account): Borrower {
  return { account, positions: holdings.positionsOf(account.account) };
}

/**
 * `own` is the account's own means. Whichever order fills last is the one that borrows, so each
 * symbol counts for all that the open orders may borrow, up to what its own orders hold.
 */
export function usageOf(credit: CreditAccount, own: number, open = credit.open): Usage {
  const usage: Usage = {};
  const add = (symbol: string, amount: number) => {
    if (amount > 0) usage[symbol] = (usage[symbol] ?? 0) + amount;
  };
  for (const { symbol, principal } of debtsOf(credit, 'LOAN')) {
    add(ALL_SYMBOLS, principal);
    if (symbol !== null) add(symbol, principal);
  }
  const toBorrow = Math.min(-own, heldOnCredit({ ...credit, open }));
  add(ALL_SYMBOLS, toBorrow);
  for (const [symbol, { onCredit }] of Object.entries(open))
    add(symbol, Math.min(toBorrow, onCredit));
  return usage;
}

/** Brings the firm's lending in step with an account whose loans, orders or means have changed. */
export function recount(blotter: Blotter, account: Account): void {
  const { credit } = account;
  if (!credit) return;
  const { lending } = blotter.changes;
  // What a foreign institution's orders lack is no margin loan.
  const own = isForeign(account.account) ? 0 : ownMeans(borrowerOn(blotter, account), blotter);
  const usage = usageOf(credit, own);
  for (const symbol in { ...usage, ...credit.counted }) {
    const change = (usage[symbol] ?? 0) - (credit.counted[symbol] ?? 0);
    if (change === 0) continue;
    lending.set(symbol, (lending.get(symbol) ?? 0) + change);
    blotter.holdings.lending.set(symbol, lentIn(blotter, symbol) + change);
    changeCredit(blotter, account);
  }
  credit.counted = usage;
}

export function lentIn({ holdings }: Blotter, symbol: string): number {
  return holdings.lending.get(symbol) ?? 0;
}
