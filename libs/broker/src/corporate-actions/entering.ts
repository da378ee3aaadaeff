import { dayOf, type Day } from '#market';
import {
  isLive,
  standsAlone,
  type ActionTerms,
  type CorporateAction,
  type Stage,
} from './action.js';
import { applyDueActions, readjust } from './applying.js';
import {
  checkAmong,
  checkExDate,
  checkSymbols,
  checkTerms,
  conflict,
  type ActionFault,
} from './checks.js';
import type { ActionPlan } from './plan.js';
import { isDue } from './stages.js';

const UNAPPLIED = { appliedAt: null, adjustment: null };

function checkNotLate({ when }: ActionPlan, { exDate }: ActionTerms): ActionFault | null {
  if (exDate > dayOf(when.now)) return null;
  const detail = {
    en: `The ex-date ${exDate} has come. From then on only the dates of payment, subscription and delivery can change.`,
    vi: `Đã đến ngày giao dịch không hưởng quyền ${exDate}. Từ đó chỉ sửa được ngày thanh toán, hạn đăng ký mua và ngày giao dịch cổ phiếu mới.`,
  };
  return { kind: 'LATE', detail };
}

/** A slip here would merge two companies' holdings, so the new symbol must be free. */
function checkNewName(plan: ActionPlan, { rename }: ActionTerms, id: number): ActionFault | null {
  if (!rename) return null;
  const isPromised = plan.all.some(
    (it) => it.id !== id && it.status === 'SCHEDULED' && it.rename === rename,
  );
  if (!isPromised && (plan.revision.instruments.get(rename)?.reference ?? null) === null)
    return null;
  return conflict(
    `${rename} is in use. If it was listed ahead for this rename, clear its reference first.`,
    `Mã ${rename} đang được sử dụng. Nếu đã niêm yết trước cho lần đổi mã này, hãy xóa giá tham chiếu trước.`,
  );
}

function othersOf(plan: ActionPlan, { id, symbol }: Pick<CorporateAction, 'id' | 'symbol'>) {
  return plan.of(symbol).filter((it) => it.id !== id);
}

function checkEntry(plan: ActionPlan, terms: ActionTerms, id: number): ActionFault | null {
  return (
    checkTerms(terms) ??
    checkSymbols(terms, plan.revision.instruments) ??
    checkNotLate(plan, terms) ??
    checkAmong(terms, othersOf(plan, { id, symbol: terms.symbol })) ??
    checkNewName(plan, terms, id)
  );
}

/** Gives each its id, or its fault. One that is entered on the eve of its ex-date is applied at once. */
export function enterActions(
  plan: ActionPlan,
  entries: readonly ActionTerms[],
): (number | ActionFault)[] {
  const outcomes = entries.map((terms) => {
    const fault = checkEntry(plan, terms, 0) ?? checkExDate(terms, plan.revision.calendar);
    if (fault) return fault;
    const fresh = { ...UNAPPLIED, id: plan.nextId(), payout: null, pending: [] };
    return plan.put({ ...terms, ...fresh, status: 'SCHEDULED' }).id;
  });
  applyDueActions(plan);
  return outcomes;
}

function checkReversible(plan: ActionPlan, action: CorporateAction): ActionFault | null {
  const { id, symbol, status, payout } = action;
  if (status === 'SCHEDULED') return null;
  if (!isLive(action)) return conflict(`Action ${id} is ${status}.`, `Sự kiện ${id} đã bị hủy.`);
  if (!payout && !standsAlone(action)) return checkNotLate(plan, action);
  return conflict(
    `Action ${id} has already changed the holdings or the listing of ${symbol}, and cannot be taken back.`,
    `Sự kiện ${id} đã làm thay đổi số dư hoặc niêm yết của ${symbol} nên không thể hoàn lại.`,
  );
}

/** Puts another version in an action's place, and takes back whatever the first one did. */
function replace(plan: ActionPlan, action: CorporateAction, next: CorporateAction): void {
  if (action.status === 'SCHEDULED') plan.put(next);
  else
    readjust(plan, action.symbol, () => plan.put({ ...next, ...UNAPPLIED, pending: ['REVOKE'] }));
  applyDueActions(plan);
}

export function withdrawAction(plan: ActionPlan, action: CorporateAction): ActionFault | null {
  if (action.status === 'WITHDRAWN') return null;
  const fault = checkReversible(plan, action);
  if (!fault) replace(plan, action, { ...action, status: 'WITHDRAWN' });
  return fault;
}

function withoutDates({
  symbol,
  exDate,
  cash,
  shares,
  rights,
  split,
  rename,
  delist,
}: ActionTerms) {
  const figures = [cash?.perShare, shares?.ratio, rights?.ratio, rights?.price];
  return JSON.stringify([symbol, exDate, ...figures, split, rename, delist]);
}

function datesOf({ cash, shares, rights }: ActionTerms): [Stage, string, Day | null | undefined][] {
  return [
    ['CASH', 'cash.payDate', cash?.payDate],
    ['SHARES', 'shares.tradableOn', shares?.tradableOn],
    ['LAPSE', 'rights.until', rights?.until],
    ['RIGHTS', 'rights.tradableOn', rights?.tradableOn],
  ];
}

/** Issuers put payments off, and the depository names its day late. A date that has come is fixed. */
function checkNewDates(
  plan: ActionPlan,
  action: CorporateAction,
  terms: ActionTerms,
): ActionFault | null {
  const wanted = datesOf(terms);
  const [, field, day] =
    datesOf(action).find(([stage, , day], at) => {
      const hasCome = !action.pending.includes(stage) || isDue(action, stage, plan.when);
      return hasCome && day !== wanted[at]?.[2];
    }) ?? [];
  if (!field) return checkTerms(terms) ?? checkAmong(terms, othersOf(plan, action));
  return conflict(
    `${field} was ${day}, and what was due then has been done.`,
    `${field} là ${day}, và việc đến hạn ngày đó đã được thực hiện.`,
  );
}

export function changeAction(
  plan: ActionPlan,
  action: CorporateAction,
  terms: ActionTerms,
): ActionFault | null {
  const next = { ...action, ...terms };
  const keepsSums = withoutDates(terms) === withoutDates(action);
  if (action.status === 'APPLIED' && !action.payout && keepsSums) {
    const fault = checkNewDates(plan, action, terms);
    if (!fault) plan.put(next);
    return fault;
  }
  // An ex-date that has since become a holiday may stay.
  const isMoved = terms.exDate !== action.exDate;
  const fault =
    checkReversible(plan, action) ??
    checkEntry(plan, terms, action.id) ??
    (isMoved ? checkExDate(terms, plan.revision.calendar) : null);
  if (!fault) replace(plan, action, { ...next, status: 'SCHEDULED' });
  return fault;
}
