import { addDays, DAY_MS, dayOf, END_OF_DAY, midnightOf, MINUTE, type Calendar } from '#market';

/** The width of each resolution's candles. */
export const WIDTHS = {
  '1': MINUTE,
  '3': 3 * MINUTE,
  '5': 5 * MINUTE,
  '15': 15 * MINUTE,
  '30': 30 * MINUTE,
  '1H': 60 * MINUTE,
  '1D': DAY_MS,
  '1W': 7 * DAY_MS,
};
export type Resolution = keyof typeof WIDTHS;
export const RESOLUTIONS = Object.keys(WIDTHS) as [Resolution, ...Resolution[]];

/** A day's or a week's candle is complete when its last trading day ends. */
export function candleEnd(start: number, width: number, calendar: Calendar): number {
  if (width < DAY_MS) return start + width;
  const lastDay = calendar.onOrBefore(addDays(dayOf(start + width), -1));
  return midnightOf(lastDay) + END_OF_DAY;
}
