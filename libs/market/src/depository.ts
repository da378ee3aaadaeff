import type { Calendar } from './calendar.js';
import { END_OF_DAY } from './schedules.js';
import { dayOf, midnightOf, timeOfDay } from './time.js';

/** What happens to futures accounts on each trading day, in order. */
export const CLEARING_TIMES = {
  MORNING: timeOfDay('08:45'),
  BLOCK: timeOfDay('09:30'),
  UNBLOCK: timeOfDay('14:00'),
  MARK: END_OF_DAY,
  NOTICE: timeOfDay('16:30'),
} as const;

export type ClearingStep = keyof typeof CLEARING_TIMES;

const STEPS = Object.keys(CLEARING_TIMES) as ClearingStep[];

/** The notice comes after the broker's trading day has ended, so steps go by the calendar date. */
export function nextClearingTime(calendar: Calendar, after: number): number {
  const today = dayOf(after);
  const midnight = midnightOf(today);
  const later = Object.values(CLEARING_TIMES).find((time) => midnight + time > after);
  if (later !== undefined && calendar.isTradingDay(today)) return midnight + later;
  return midnightOf(calendar.shift(today, 1)) + CLEARING_TIMES.MORNING;
}

export function clearingStepAt(calendar: Calendar, instant: number): ClearingStep | undefined {
  const today = dayOf(instant);
  if (!calendar.isTradingDay(today)) return undefined;
  return STEPS.find((step) => midnightOf(today) + CLEARING_TIMES[step] === instant);
}
