import { CASH, isOutstanding } from '#broker';
import { addDays, dayOf } from '#market';
import { demand, demandEqual } from '../breach.js';
import type { World } from '../world.js';
import type { Dossier } from './dossier.js';

export function receivablesAreOwed({ account: it, positions }: Dossier, { tally }: World): void {
  const { account } = it;
  for (const { symbol, receivable } of [{ ...it, symbol: CASH }, ...positions]) {
    const name = `Receivable ${symbol} of ${account}`;
    demandEqual(name, receivable, tally.issuers.owedTo(account, symbol));
    demandEqual(name, receivable, tally.booked.RECEIVABLE.of(account, symbol));
  }
}

export function cashIsPaidOnItsDate({ account, desk }: Dossier, { gateway }: World): void {
  const yesterday = desk.rulebook.calendar.onOrBefore(addDays(dayOf(desk.now), -1));
  for (const it of desk.holdings.entitlementsOf(account.account)) {
    const payDate = gateway.diary.actions.get(it.action)?.cash?.payDate;
    if (it.kind !== 'CASH' || !payDate) continue;
    const name = `Action ${it.action}'s cash for ${it.account}`;
    if (isOutstanding(it)) demand(payDate > yesterday, `${name} is overdue`);
    else if (it.status === 'PAID') demand(payDate <= dayOf(it.closedAt ?? 0), `${name} came early`);
  }
}
