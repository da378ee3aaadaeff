import type { DayTotals } from '#market';
import type { Text } from '../refusals/language.js';
import { applyDueActions, isInForce } from './applying.js';
import type { ActionPlan } from './plan.js';
import { isDue, withoutStages } from './stages.js';
import { expireWarrant, noteCloses } from './warrants.js';

/**
 * At the end of a day, once the references have rolled and the dated changes are in. `unheld` are
 * the `stuckWarrants` that nobody holds, which need no payout.
 */
export function endDayOfActions(
  plan: ActionPlan,
  totals: ReadonlyMap<string, DayTotals>,
  unheld: ReadonlySet<string>,
): void {
  for (const instrument of [...plan.revision.instruments.values()]) {
    expireWarrant(plan, instrument, !unheld.has(instrument.symbol));
  }
  noteCloses(plan, totals);
  for (const action of plan.all.filter(isInForce)) plan.put(withoutStages(action, ['EX_DAY']));
  applyDueActions(plan);
}

/**
 * New holidays can make an ex-date the coming trading day, and its actions are then applied. They
 * may not put a trading day before an ex-date that has been applied, or before a delivery.
 */
export function followCalendarWithActions(plan: ActionPlan): Text | null {
  const { day } = plan.revision.tradingDay;
  const before = { ...plan.when, calendar: plan.revision.catalogue.rulebook.calendar };
  const early = plan.all.find((action) => {
    if (isInForce(action)) return action.exDate > day;
    const stages = ['SHARES', 'RIGHTS'] as const;
    return stages.some((it) => isDue(action, it, before) && !isDue(action, it, plan.when));
  });
  if (!early) {
    applyDueActions(plan);
    return null;
  }
  return {
    en: `corporate action ${early.id} of ${early.symbol} has been carried out for a day after ${day}, so that cannot become a trading day`,
    vi: `sự kiện quyền ${early.id} của ${early.symbol} đã được thực hiện cho ngày sau ${day}, nên ngày đó không thể thành ngày giao dịch`,
  };
}
