/** A date in Vietnam, as `yyyy-mm-dd`. Instants are milliseconds since 1970. */
export type Day = string;

export const MINUTE = 60_000;
export const DAY_MS = 24 * 60 * MINUTE;
// Asia/Ho_Chi_Minh has had no daylight saving time since 1975.
const OFFSET = 7 * 60 * MINUTE;

/** `'14:45'` as milliseconds since midnight. */
export function timeOfDay(text: string): number {
  return (Number(text.slice(0, 2)) * 60 + Number(text.slice(3, 5))) * MINUTE;
}

export function sinceMidnight(instant: number): number {
  return (instant + OFFSET) % DAY_MS;
}

/** A batch writes the same few instants many times over, and a date is slow to format. */
const formatted = new Map<number, string>();
const MAX_FORMATTED = 64;

export function formatInstant(instant: number): string {
  const known = formatted.get(instant);
  if (known) return known;
  if (formatted.size >= MAX_FORMATTED) formatted.clear();
  const text = `${new Date(instant + OFFSET).toISOString().slice(0, -1)}+07:00`;
  formatted.set(instant, text);
  return text;
}

export function dayOf(instant: number): Day {
  return formatInstant(instant).slice(0, 10);
}

export function midnightOf(day: Day): number {
  return Date.parse(day) - OFFSET;
}

export function addDays(day: Day, count: number): Day {
  return dayOf(midnightOf(day) + count * DAY_MS);
}

/** 0 for Sunday to 6 for Saturday. */
export function weekdayOf(day: Day): number {
  return new Date(day).getUTCDay();
}
