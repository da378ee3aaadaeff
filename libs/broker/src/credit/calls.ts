import { dayOf } from '#market';
import type { Blotter } from '../desk/blotter.js';
import type { Account } from '../records/account.js';
import type { Moment } from '../reference/rulebook.js';
import { announceCredit, changeCredit } from './account.js';
import type { Borrower } from './advances.js';
import { cureOf, standingOf } from './collateral.js';
import { owedOn } from './interest.js';
import { borrowerOn } from './lending.js';
import { debtsOf, sum, type CreditCall } from './records.js';

/** Trading days that a call may stay uncured, and a loan overdue, before staff may sell. */
const DAYS_OF_GRACE = 3;

function isPastGrace(since: string, today: string, { rulebook }: Moment): boolean {
  return rulebook.calendar.shift(since, DAYS_OF_GRACE) <= today;
}

/** What loans that are long overdue need, beyond the cash and proceeds that will repay them. */
export function overdueShortfall({ account }: Borrower, moment: Moment): number {
  if (!account.credit) return 0;
  const { calendar } = moment.rulebook;
  const ended = calendar.shift(calendar.tradingDayAt(moment.now).day, -1);
  const overdue = debtsOf(account.credit, 'LOAN').filter(
    ({ term }) => term !== null && term < ended && isPastGrace(term, ended, moment),
  );
  const owed = sum([...overdue, ...debtsOf(account.credit, 'ADVANCE')], (it) => owedOn(it, moment));
  return overdue.length === 0 ? 0 : Math.max(0, owed - account.cash - account.incoming);
}

/** The call that an account would have if it were tested now, on the references. */
export function callFor(borrower: Borrower, moment: Moment): CreditCall | null {
  const { credit } = borrower.account;
  if (!credit || debtsOf(credit, 'LOAN').length === 0) return null;
  const { maintenancePpm, forcedSalePpm } = moment.rulebook.settings;
  const standing = standingOf(borrower, moment);
  const cure = cureOf(standing, maintenancePpm);
  const overdue = overdueShortfall(borrower, moment);
  if (cure.cash === 0 && overdue === 0) return null;
  const today = dayOf(moment.now);
  const since = credit.call?.since ?? today;
  const sums = { cash: Math.max(cure.cash, overdue), sale: Math.max(cure.sale, overdue) };
  if (cureOf(standing, forcedSalePpm).cash > 0) return { since, ...sums, forcedSale: 'SALE_LEVEL' };
  if (overdue > 0) return { since, ...sums, forcedSale: 'OVERDUE' };
  return { since, ...sums, forcedSale: isPastGrace(since, today, moment) ? 'UNCURED' : null };
}

function setCall(blotter: Blotter, account: Account, call: CreditCall | null): void {
  const before = account.credit?.call ?? null;
  if (JSON.stringify(call) === JSON.stringify(before)) return;
  changeCredit(blotter, account).call = call;
  if (!call) return announceCredit(blotter, account, 'CURED');
  if (!before) announceCredit(blotter, account, 'CALLED');
  if (call.forcedSale && !before?.forcedSale) announceCredit(blotter, account, 'FORCED_SALE_DUE');
  else if (before) announceCredit(blotter, account, 'CHANGED');
}

/** The daily test, on the next day's references. */
export function testRatio(blotter: Blotter, account: Account): void {
  setCall(blotter, account, callFor(borrowerOn(blotter, account), blotter));
}

/** Within the day a call can only ease: it is lifted as soon as it has been cured. */
export function reviewCall(blotter: Blotter, account: Account): void {
  const before = account.credit?.call;
  if (!before) return;
  const call = callFor(borrowerOn(blotter, account), blotter);
  setCall(blotter, account, call && { ...call, forcedSale: before.forcedSale });
}
