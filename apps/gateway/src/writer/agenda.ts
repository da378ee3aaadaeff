import type { Calendar } from '#market';
import type { Sql } from '#platform';
import type { FeatureRecords } from '../store/feature-records.js';
import type { DutyAt, StateLoader } from './duty.js';

/** Boundaries that a feature needs besides the markets' own bells. */
export interface Timetable {
  next(calendar: Calendar, after: number): number;
  /** If this is false, a jump of the clock may skip these boundaries. */
  hasWork(sql: Sql): Promise<boolean>;
}

/** What the features add to the market's day. */
export interface Agenda {
  timetables: readonly Timetable[];
  duties: readonly DutyAt[];
  stateLoaders: readonly StateLoader[];
  records: readonly FeatureRecords[];
}

export const AGENDA = Symbol('Agenda');
