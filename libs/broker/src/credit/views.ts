import { dayOf, formatInstant } from '#market';
import { total } from '../records/total.js';
import type { Moment } from '../reference/rulebook.js';
import { chargeOwed, dueAt, lastDayOf, owedOn } from './interest.js';
import { debtsOf, principalOf, type CreditAccount, type CreditCall, type Debt } from './records.js';

/** Why a client is told of its credit. `CHANGED` is for drawing, interest and repayment. */
export const CREDIT_CAUSES = ['CHANGED', 'CALLED', 'FORCED_SALE_DUE', 'CURED', 'LATE'] as const;
export type CreditCause = (typeof CREDIT_CAUSES)[number];

/** An advance counts with its fee, as that is what the settlement repays. */
export function debtTotals(credit: CreditAccount, moment: Moment) {
  return {
    loans: principalOf(credit, 'LOAN'),
    interest: total(debtsOf(credit, 'LOAN'), (loan) => chargeOwed(loan, moment)),
    advances: total(debtsOf(credit, 'ADVANCE'), (advance) => owedOn(advance, moment)),
    unfunded: principalOf(credit, 'UNFUNDED'),
  };
}

export function debtView(debt: Debt, moment: Moment) {
  const { kind, symbol, principal, ratePpm, drawnOn, term, late } = debt;
  const due = dueAt(debt, moment);
  return {
    id: String(debt.id),
    kind,
    symbol,
    principal,
    interest: chargeOwed(debt, moment),
    ratePpm,
    drawnOn,
    dueOn: term === null ? dayOf(due) : lastDayOf(term, moment),
    dueAt: term === null ? formatInstant(due) : null,
    overdue: late || (term !== null && moment.now >= due),
  };
}

export interface CreditChange extends ReturnType<typeof debtTotals> {
  account: string;
  cause: CreditCause;
  call: CreditCall | null;
}
