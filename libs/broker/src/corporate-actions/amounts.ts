import { Fraction, sharesFor } from '#market';
import type { Account } from '../records/account.js';
import type { Entitlement } from '../records/entitlement.js';
import { chargeOn, incomeTaxPpm, salesTaxPpm } from '../records/fees.js';
import type { ActionTerms, Payout } from './action.js';

/** What one part of an action comes to for one holder. */
export type Amount = Pick<Entitlement, 'kind' | 'quantity' | 'gross' | 'tax'>;

const NOTHING = { quantity: 0, gross: 0, tax: 0 };

/** The tax is on the settlement value, and so may be more than a small gain: it never makes a debt. */
export function payoutAmount(
  { price, strike, ratio }: Payout,
  account: Pick<Account, 'account' | 'holder'>,
  held: number,
): Amount {
  const shares = Fraction.of(held).over(Fraction.decimal(ratio));
  const gross = shares.times(Fraction.of(Math.max(0, price - strike))).floor();
  const rate = Fraction.of(salesTaxPpm(account), 1_000_000);
  const tax = shares.times(Fraction.of(price)).times(rate).round();
  return { ...NOTHING, kind: 'PAYOUT', gross, tax: Math.min(tax, gross) };
}

/** What ops' terms give a holder. Fractions of a dong and of a share are cancelled. */
export function amountsFor(
  { cash, shares, rights, split, rename }: ActionTerms,
  holder: Pick<Account, 'holder'>,
  held: number,
): Amount[] {
  const amounts: Amount[] = [];
  const inShares = (kind: Amount['kind'], quantity: number) =>
    amounts.push({ ...NOTHING, kind, quantity });
  if (cash) {
    const gross = Fraction.decimal(cash.perShare).times(Fraction.of(held)).floor();
    amounts.push({ ...NOTHING, kind: 'CASH', gross, tax: chargeOn(gross, incomeTaxPpm(holder)) });
  }
  if (shares) inShares('SHARES', sharesFor(held, shares.ratio));
  if (rights) inShares('RIGHTS', sharesFor(held, rights.ratio));
  if (split) inShares('SPLIT', sharesFor(held, split));
  if (rename) inShares('RENAME', held);
  return amounts;
}
