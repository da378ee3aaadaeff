import { Fraction, sharesFor, type Ratio } from '#market';
import type { Account } from '../records/account.js';
import { ownedIn, type Shares } from '../records/cost.js';
import type { Entitlement } from '../records/entitlement.js';
import { chargeOn, incomeTaxPpm, salesTaxPpm } from '../records/fees.js';
import type { Position } from '../records/position.js';
import { total } from '../records/total.js';
import type { ActionTerms, CorporateAction, Payout } from './action.js';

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

/**
 * The shares that an action counts. New shares that have yet to arrive are among them if they come
 * from an earlier ex-date. `awaited` are the holding's entitlements to those.
 */
export function entitledIn(
  shares: Shares,
  awaited: readonly Entitlement[],
  action: CorporateAction,
  actions: ReadonlyMap<number, CorporateAction>,
): number {
  if (action.split ?? action.rename) return ownedIn(shares);
  const isEarlier = ({ action: id, appliedAt }: Entitlement) => {
    const source = actions.get(id);
    return source?.appliedAt === appliedAt && source.exDate < action.exDate;
  };
  const counted = action.skipsAwaited ? [] : awaited.filter(isEarlier);
  return shares.quantity + shares.incoming + total(counted, ({ due }) => due);
}

function firstStatusOf({ kind, quantity, gross }: Amount): Entitlement['status'] {
  if (kind === 'SPLIT' || kind === 'RENAME') return 'PAID';
  if (quantity === 0 && gross === 0) return 'LAPSED';
  return kind === 'RIGHTS' ? 'OPEN' : 'RECEIVABLE';
}

/** What an action that has been applied gives a holder on its eve. */
export function entitlementsTo(
  action: CorporateAction,
  holder: Pick<Account, 'account' | 'holder'>,
  held: number,
): Entitlement[] {
  const { id, symbol, appliedAt, payout } = action;
  if (held <= 0 || appliedAt === null) return [];
  const amounts = payout ? [payoutAmount(payout, holder, held)] : amountsFor(action, holder, held);
  return amounts.map((amount) => ({
    ...{ account: holder.account, action: id, appliedAt, symbol, held },
    ...amount,
    status: firstStatusOf(amount),
    due: amount.kind === 'SHARES' ? amount.quantity : 0,
    ...{ subscribed: 0, cost: 0, closedAt: null },
  }));
}

/**
 * A holding after a split. It is rounded down once, however it lies among settled shares and each
 * day's buys. Each of the `awaited` deliveries is rounded by itself.
 */
export function splitOf(
  position: Shares & Pick<Position, 'unsettled'>,
  awaited: readonly Entitlement[],
  ratio: Ratio,
) {
  const quantity = sharesFor(position.quantity, ratio);
  let counted = position.quantity;
  const unsettled = position.unsettled.map((buys) => {
    const before = sharesFor(counted, ratio);
    counted += buys.quantity;
    return { ...buys, quantity: sharesFor(counted, ratio) - before };
  });
  return {
    quantity,
    incoming: sharesFor(counted, ratio) - quantity,
    receivable: total(awaited, ({ due }) => sharesFor(due, ratio)),
    dividendShares: sharesFor(position.dividendShares, ratio),
    unsettled,
  };
}
