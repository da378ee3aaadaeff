import { sharesFor } from '#market';
import type { CorporateAction } from '../corporate-actions/action.js';
import type { Blotter } from '../desk/blotter.js';
import type { Conversion } from '../desk/lender.js';
import type { Account } from '../records/account.js';
import { isOutstanding, type Entitlement } from '../records/entitlement.js';
import type { MarginTerms } from '../reference/rulebook.js';
import { changeCredit } from './account.js';
import { unitValueOf } from './collateral.js';
import { recount } from './lending.js';
import { sum } from './records.js';

/** Enough shares for a ratio's rounding not to matter. */
const SCALE = 1e9;

/**
 * An ex-date's lower reference must not by itself cause a call. What is receivable counts among the
 * assets anyway; this notes the rest of what left the price: the tax withheld, and unused rights.
 */
export function noteAllowance(
  blotter: Blotter,
  account: Account,
  actions: readonly CorporateAction[],
): void {
  const worthOf = ({ kind, symbol, tax, status, quantity, subscribed, action }: Entitlement) => {
    if (kind === 'CASH') return tax;
    const price = actions.find(({ id }) => id === action)?.rights?.price;
    if (status !== 'OPEN' || price === undefined) return 0;
    return (quantity - subscribed) * Math.max(0, unitValueOf(blotter.rulebook, symbol) - price);
  };
  const allowance = sum(
    blotter.holdings.entitlementsOf(account.account).filter(isOutstanding),
    worthOf,
  );
  if (allowance !== account.credit?.allowance) changeCredit(blotter, account).allowance = allowance;
}

/** A renamed symbol keeps its terms, and a split changes the highest price by the inverse. */
export function termsAfter({ rename, split }: CorporateAction, terms: MarginTerms): MarginTerms {
  const { maxPrice } = terms;
  const scaled = split && maxPrice && Math.round((maxPrice * SCALE) / sharesFor(SCALE, split));
  return { ...terms, symbol: rename ?? terms.symbol, maxPrice: scaled || maxPrice };
}

/** A debt follows the shares that it paid for, so that they stay frozen, and count under their limit. */
export function convertDebts(
  blotter: Blotter,
  account: Account,
  { symbol, split, rename }: Conversion,
): void {
  if (!account.credit?.debts.some((debt) => debt.symbol === symbol)) return;
  for (const debt of changeCredit(blotter, account).debts) {
    if (debt.symbol !== symbol) continue;
    if (split) debt.shares = sharesFor(debt.shares, split);
    if (rename) debt.symbol = rename;
  }
  recount(blotter, account);
}
