import type { Blotter } from '../desk/blotter.js';
import type { Desk } from '../desk/desk.js';
import type { Account } from '../records/account.js';
import { announceCredit, changeCredit } from './account.js';
import { borrowerOn } from './advances.js';
import { ownMeans } from './cover.js';
import { accrue, followRate } from './debts.js';
import { callFor } from './forced-sale.js';
import { recount } from './lending.js';
import { reviewOpenBuys } from './open-buys.js';
import type { CreditCall } from './records.js';
import { payFromFreeCash, payUrgentDebts } from './repaying.js';

function setCall(blotter: Blotter, account: Account, call: CreditCall | null): void {
  const before = account.credit?.call ?? null;
  if (JSON.stringify(call) === JSON.stringify(before)) return;
  changeCredit(blotter, account).call = call;
  if (!call) return announceCredit(blotter, account, 'CURED');
  if (!before) announceCredit(blotter, account, 'CALLED');
  if (call.forcedSale && !before?.forcedSale) announceCredit(blotter, account, 'FORCED_SALE_DUE');
  else if (before) announceCredit(blotter, account, 'CHANGED');
}

/** All that follows from an account's debts: its rates, its call, its open buys and the firm's lending. */
export function reviewCredit(desk: Desk, account: Account): void {
  const { credit } = account;
  if (!credit || !desk.records.hasPortfolio(account.account)) return;
  followRate(desk, account);
  payUrgentDebts(desk, account);
  setCall(desk, account, callFor(borrowerOn(desk, account), desk));
  reviewOpenBuys(desk, account);
  recount(desk, account, ownMeans(borrowerOn(desk, account), desk));
}

/** Books the day's interest, repays from free cash, and tests the ratio afresh. Harmless to repeat. */
export function endCreditDay(blotter: Blotter, account: Account): void {
  if (!account.credit) return;
  for (const debt of account.credit.debts) accrue(blotter, account, debt);
  payFromFreeCash(blotter, account);
  setCall(blotter, account, callFor(borrowerOn(blotter, account), blotter, true));
}
