import { END_OF_DAY } from './schedules.js';
import { addDays, dayOf, midnightOf, sinceMidnight, weekdayOf, type Day } from './time.js';

const MAX_SHIFTS = 64;
const FRIDAY = 5;
const WEEKEND = [0, 6];

export interface TradingDay {
  day: Day;
  midnight: number;
  friday: boolean;
}

export class Calendar {
  private readonly closed: ReadonlySet<Day>;
  /** Dates are slow to work out, so the last answer of `tradingDayAt` is cached with its time span. */
  private latest: { from: number; until: number; tradingDay: TradingDay } | null = null;

  /** Answers are cached, since settlement asks for the same day once for every position. */
  private readonly shifted = new Map<string, Day>();

  constructor(readonly holidays: readonly Day[]) {
    this.closed = new Set(holidays);
  }

  isTradingDay(day: Day): boolean {
    return !WEEKEND.includes(weekdayOf(day)) && !this.closed.has(day);
  }

  /** The trading day that lies `count` trading days after `day`, or before it if negative. */
  shift(day: Day, count: number): Day {
    const key = `${day} ${count}`;
    const known = this.shifted.get(key);
    if (known) return known;
    if (this.shifted.size >= MAX_SHIFTS) this.shifted.clear();
    let result = day;
    for (let left = Math.abs(count); left > 0;) {
      result = addDays(result, Math.sign(count));
      if (this.isTradingDay(result)) left -= 1;
    }
    this.shifted.set(key, result);
    return result;
  }

  /** How many trading days lie strictly between two days. */
  countBetween(from: Day, to: Day): number {
    let count = 0;
    for (let day = addDays(from, 1); day < to; day = addDays(day, 1)) {
      if (this.isTradingDay(day)) count += 1;
    }
    return count;
  }

  onOrAfter(day: Day): Day {
    return this.isTradingDay(day) ? day : this.shift(day, 1);
  }

  onOrBefore(day: Day): Day {
    return this.isTradingDay(day) ? day : this.shift(day, -1);
  }

  /** The day that an order placed at this instant is for: after the end of day, the next one. */
  tradingDayAt(instant: number): TradingDay {
    if (this.latest && instant >= this.latest.from && instant < this.latest.until) {
      return this.latest.tradingDay;
    }
    const today = dayOf(instant);
    const open = this.isTradingDay(today) && sinceMidnight(instant) < END_OF_DAY;
    const day = open ? today : this.shift(today, 1);
    const tradingDay = { day, midnight: midnightOf(day), friday: weekdayOf(day) === FRIDAY };
    this.latest = { from: instant, until: tradingDay.midnight + END_OF_DAY, tradingDay };
    return tradingDay;
  }

  /** The end of the last year that has a holiday listed: later days are guesses. */
  knownUntil(): Day | null {
    const last = this.holidays.toSorted().at(-1);
    return last ? `${last.slice(0, 4)}-12-31` : null;
  }
}
