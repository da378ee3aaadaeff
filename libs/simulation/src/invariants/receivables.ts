import { CASH, isOutstanding, stands, wholeCostOf } from '#broker';
import { addDays, dayOf } from '#market';
import { demand, demandEqual, sum } from '../breach.js';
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

/** Cost, gains and dividend shares are those of the same run without the mistakes that were corrected. */
export function booksAreAsWithoutMistakes(dossier: Dossier, { tally, gateway }: World): void {
  const { account } = dossier.account;
  const expected = tally.issuers.of(account);
  if (!expected) return;
  const demandCost = (what: string, actual: number, wanted: number) => {
    if (Math.abs(actual - wanted) > expected.steps + wanted / 1e12)
      demandEqual(`Cost of ${what} of ${account}`, actual, Math.round(wanted));
  };
  for (const position of dossier.positions) {
    const { symbol, dividendShares } = position;
    const { cost = 0, untaxed = 0 } = expected.records.get(symbol) ?? {};
    demandCost(symbol, wholeCostOf(position), cost);
    demandEqual(`Dividend shares in ${symbol} of ${account}`, dividendShares, untaxed);
  }
  for (const trade of gateway.trades) {
    const sale = trade.account === account && trade.side === 'SELL' && expected.sales.get(trade.id);
    if (!sale || !stands(trade)) continue;
    demandCost(`sale ${trade.id}`, trade.cost ?? 0, sale.cost);
    const taxed = trade.dividendShares ?? 0;
    demandEqual(`Dividend shares in sale ${trade.id}`, taxed, sale.dividendShares);
  }
  const ended = gateway.records.entitlementsOf(account).filter((it) => it.kind !== 'RIGHTS');
  const lost = sum(ended, ({ status, cost }) => (status === 'WITHDRAWN' ? 0 : cost));
  demandCost('the holdings that ended', lost, expected.lost);
}

export function cashIsPaidOnItsDate({ account, desk }: Dossier, { gateway }: World): void {
  const yesterday = desk.rulebook.calendar.onOrBefore(addDays(dayOf(desk.now), -1));
  for (const it of desk.records.entitlementsOf(account.account)) {
    const { cash, correction } = gateway.diary.actions.get(it.action) ?? {};
    const payDate = cash?.payDate;
    // What was paid on a mistyped date stays paid, if the right one has come too.
    const paidBy = Math.max(it.closedAt ?? 0, correction?.at ?? 0);
    if (it.kind !== 'CASH' || !payDate) continue;
    const name = `Action ${it.action}'s cash for ${it.account}`;
    if (isOutstanding(it)) demand(payDate > yesterday, `${name} is overdue`);
    else if (it.status === 'PAID') demand(payDate <= dayOf(paidBy), `${name} came early`);
  }
}
