import { dayOf, END_OF_DAY, midnightOf, warrantPayday, type Calendar, type Day } from '#market';
import type { CorporateAction, Stage } from './action.js';

/** An instant, and the calendar that says what is due by then. */
export interface When {
  calendar: Calendar;
  now: number;
}

export function stagesOf({ cash, payout, shares, rights, delist }: CorporateAction): Stage[] {
  const stages: (Stage | false | null)[] = [
    !delist && 'GRANT',
    !payout && 'EX_DAY',
    (cash ?? payout) && 'CASH',
    shares && 'SHARES',
    rights && 'LAPSE',
    rights && 'RIGHTS',
  ];
  return stages.flatMap((stage) => stage || []);
}

export function payDateOf(
  { cash, payout, exDate }: CorporateAction,
  calendar: Calendar,
): Day | null {
  return payout ? warrantPayday(calendar, exDate) : (cash?.payDate ?? null);
}

/** Nothing is paid or subscribed before then. */
export function hasGoneEx({ status, exDate }: CorporateAction, { calendar, now }: When): boolean {
  return status === 'APPLIED' && dayOf(now) >= calendar.onOrAfter(exDate);
}

export function rightsHaveLapsed({ rights }: CorporateAction, { calendar, now }: When): boolean {
  return rights !== null && calendar.tradingDayAt(now).day > calendar.onOrAfter(rights.until);
}

/**
 * Cash is paid on its date. Shares are delivered once orders are for their date, so that they can
 * be offered from the evening before.
 */
export function isDue(action: CorporateAction, stage: Stage, when: When): boolean {
  if (!hasGoneEx(action, when)) return false;
  const { calendar, now } = when;
  const isTradable = (day: Day | null | undefined) =>
    typeof day === 'string' && day <= calendar.tradingDayAt(now).day;
  switch (stage) {
    case 'CASH':
      return (payDateOf(action, calendar) ?? '') <= dayOf(now);
    case 'SHARES':
      return isTradable(action.shares?.tradableOn);
    case 'LAPSE':
      return rightsHaveLapsed(action, when);
    case 'RIGHTS':
      return rightsHaveLapsed(action, when) && isTradable(action.rights?.tradableOn);
    case 'GRANT':
    case 'RESTATE':
    case 'EX_DAY':
      return false;
  }
}

/** For an action that has been applied. */
export function hasCome(action: CorporateAction, stage: Stage, when: When): boolean {
  return !action.pending.includes(stage) || isDue(action, stage, when);
}

/** The end of the trading day before. */
export function eveOf(day: Day, calendar: Calendar): number {
  return midnightOf(calendar.shift(calendar.onOrAfter(day), -1)) + END_OF_DAY;
}

/** The stages that `pay` has work for. */
export function dueStages(action: CorporateAction, when: When): Stage[] {
  return action.pending.filter((stage) => isDue(action, stage, when));
}

export function withoutStages(action: CorporateAction, done: readonly Stage[]): CorporateAction {
  return { ...action, pending: action.pending.filter((stage) => !done.includes(stage)) };
}
