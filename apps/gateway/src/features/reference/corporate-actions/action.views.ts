import { payDateOf, type CorporateAction } from '#broker';
import type { Calendar } from '#market';

export function actionView(action: CorporateAction, calendar: Calendar) {
  const { symbol, exDate, status, cash, shares, rights, split, rename, delist, note, payout } =
    action;
  return {
    id: String(action.id),
    symbol,
    exDate,
    recordDate: payout ? exDate : calendar.shift(calendar.onOrAfter(exDate), 1),
    status,
    cash,
    shares,
    rights,
    split,
    rename,
    delist,
    payout: payout && { ...payout, payDate: payDateOf(action, calendar) ?? exDate },
    note,
    completed: status === 'APPLIED' && action.pending.every((stage) => stage === 'EX_DAY'),
  };
}
