import { dayOf, type Day } from '#market';
import type { Account } from '../records/account.js';
import type { LastPrices, Moment, PricedMoment } from '../reference/rulebook.js';
import type { Borrower } from './advances.js';
import { cashToReach, standingOf } from './collateral.js';
import { isPayable, lastDayOf, owedOnAll } from './interest.js';
import { creditOf, debtsOf, type CreditCall, type Debt } from './records.js';

/** Trading days that a call may stay uncured, and a loan overdue, before staff may sell. */
const DAYS_OF_GRACE = 3;

function isPastGrace(since: Day, { rulebook: { calendar }, now }: Moment): boolean {
  return calendar.shift(since, DAYS_OF_GRACE) < calendar.tradingDayAt(now).day;
}

/** What these debts need beyond the cash and proceeds that will repay them, which advances take first. */
function shortfallOn(counts: (debt: Debt) => boolean, account: Account, moment: Moment): number {
  const debts = creditOf(account).debts.filter(counts);
  if (debts.length === 0) return 0;
  const owed = owedOnAll([...debts, ...debtsOf(creditOf(account), 'ADVANCE')], moment);
  return Math.max(0, owed - account.cash - account.incoming);
}

function overdueShortfall({ account }: Borrower, moment: Moment): number {
  const isLongOverdue = (debt: Debt) =>
    debt.term !== null &&
    isPayable(debt, moment) &&
    isPastGrace(lastDayOf(debt.term, moment), moment);
  return shortfallOn(isLongOverdue, account, moment);
}

/** For purchases that a foreign institution did not pay for in time. */
export function lateShortfall({ account }: Borrower, moment: Moment): number {
  return shortfallOn(({ late }) => late, account, moment);
}

function cashFor(
  borrower: Borrower,
  moment: PricedMoment,
  levelPpm: number,
  live: boolean,
): number {
  const cashAt = (prices?: LastPrices) =>
    cashToReach(standingOf(borrower, moment, prices), levelPpm);
  return live ? Math.max(cashAt(), cashAt(moment.lastPrices)) : cashAt();
}

/** The deposit that cures a call. One at the sale level has to be cured at live prices too. */
export function cashToCure(borrower: Borrower, moment: PricedMoment, atSaleLevel: boolean): number {
  const { maintenancePpm } = moment.rulebook.settings;
  return Math.max(
    cashFor(borrower, moment, maintenancePpm, atSaleLevel),
    overdueShortfall(borrower, moment),
  );
}

export type Verdict = Omit<CreditCall, 'sale'>;

/**
 * Whether an account is called, by its state alone. One that has met the sale level stays there until
 * it is cured, or is tested `afresh` at the end of the day, so that a token deposit does not put off the sale.
 */
export function verdictOn(
  borrower: Borrower,
  moment: PricedMoment,
  afresh = false,
): Verdict | null {
  const credit = creditOf(borrower.account);
  if (debtsOf(credit, 'LOAN').length === 0) return null;
  const atSaleLevel =
    (!afresh && credit.call?.forcedSale === 'SALE_LEVEL') ||
    cashFor(borrower, moment, moment.rulebook.settings.forcedSalePpm, true) > 0;
  const cash = cashToCure(borrower, moment, atSaleLevel);
  if (cash === 0) return null;
  const since = credit.call?.since ?? dayOf(moment.now);
  if (atSaleLevel) return { since, cash, forcedSale: 'SALE_LEVEL' };
  if (overdueShortfall(borrower, moment) > 0) return { since, cash, forcedSale: 'OVERDUE' };
  return { since, cash, forcedSale: isPastGrace(since, moment) ? 'UNCURED' : null };
}
