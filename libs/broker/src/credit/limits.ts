import { isForeign } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Account } from '../records/account.js';
import type { Order } from '../records/order.js';
import type { CreditRule } from '../refusals/refusals.js';
import { ownMeans } from './advances.js';
import { lendableTo, loansAndInterest } from './collateral.js';
import { borrowerOn, lendingLimit, lentIn, usageOf } from './lending.js';
import { ALL_SYMBOLS, principalOf, type CreditAccount, type Usage } from './records.js';

/** Cash that is to be held or taken out, and the shares that the account gains or loses by it. */
export interface Spending {
  basis: Order['basis'];
  symbol: string;
  cash: number;
  quantity: number;
}

/** `OWN_MEANS` is the limit that every account has. */
export type Obstacle = CreditRule | 'OWN_MEANS';

/** The lending limits, for a margin order that may have to borrow. One that is only kept is never the cause. */
function overLendingLimit(
  blotter: Blotter,
  credit: CreditAccount,
  before: Usage,
  after: Usage,
): Obstacle | null {
  const { brokerEquity } = blotter.rulebook.settings;
  const passes = (symbol: string, others: number, limit: number | null) => {
    const usage = after[symbol] ?? 0;
    return limit !== null && usage > (before[symbol] ?? 0) && others + usage > limit;
  };
  const ofOthers = (symbol: string) => lentIn(blotter, symbol) - (credit.counted[symbol] ?? 0);
  if (passes(ALL_SYMBOLS, 0, credit.marginLimit)) return 'CLIENT_LIMIT';
  if (passes(ALL_SYMBOLS, 0, lendingLimit('CLIENT', brokerEquity))) return 'CLIENT_SHARE';
  const perSecurity = lendingLimit('SECURITY', brokerEquity);
  const symbols = Object.keys(after).filter((symbol) => symbol !== ALL_SYMBOLS);
  if (symbols.some((symbol) => passes(symbol, ofOthers(symbol), perSecurity)))
    return 'SECURITY_LIMIT';
  const ofFirm = lendingLimit('FIRM', brokerEquity);
  return passes(ALL_SYMBOLS, ofOthers(ALL_SYMBOLS), ofFirm) ? 'FIRM_LIMIT' : null;
}

/**
 * The invariant: if every open order filled, loans and interest would stay within what may be lent
 * against the shares, and within every limit. An order costs more than may be lent against what it
 * buys, so that holds for any part of the fills too.
 */
export function obstacleTo(
  blotter: Blotter,
  account: Account,
  credit: CreditAccount,
  spending: Spending,
): Obstacle | null {
  const { basis, symbol, cash } = spending;
  const borrower = borrowerOn(blotter, account);
  const own = ownMeans(borrower, blotter);
  const left = own - cash;
  if (cash > 0 && left < 0) {
    if (basis === 'UNFUNDED') {
      return principalOf(credit, 'UNFUNDED') - left > credit.unfundedLimit
        ? 'UNFUNDED_LIMIT'
        : null;
    }
    if (basis === 'NOT_ON_MARGIN') return credit.marginLimit > 0 ? 'NOT_MARGINABLE' : 'NO_MARGIN';
    if (basis !== 'MARGIN') return 'OWN_MEANS';
  }
  const owed = loansAndInterest(credit, blotter);
  if (owed === 0 && left >= 0) return null;
  if (
    !isForeign(account.account) &&
    owed - left > lendableTo(borrower, blotter.rulebook, spending)
  ) {
    return 'COLLATERAL';
  }
  if (basis !== 'MARGIN' || left >= 0) return null;
  const onCredit = (credit.open[symbol]?.onCredit ?? 0) + cash;
  const open = { ...credit.open, [symbol]: { quantity: 0, onCredit } };
  return overLendingLimit(blotter, credit, usageOf(credit, own), usageOf(credit, left, open));
}

/** The largest whole number up to `most` that passes, where any smaller one passes too. */
export function largestThat(passes: (figure: number) => boolean, most: number): number {
  let [low, high] = [0, most + 1];
  while (high - low > 1) {
    const middle = low + Math.floor((high - low) / 2);
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
