import type { Calendar } from '#market';
import type { Sql } from '#platform';

/** Boundaries that a feature needs besides the markets' own bells. */
export interface Timetable {
  next(calendar: Calendar, after: number): number;
  /** False if a jump of the clock may pass over them. */
  hasWork(sql: Sql): Promise<boolean>;
}

export const TIMETABLES = Symbol('Timetables');
