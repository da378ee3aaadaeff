import type { Sql } from '#platform';
import type { State } from '../writer/market-state.js';
import type { DayEnd } from './day-ends.js';

export const MAX_BREAKS_PER_CHECK = 100;

/** Something that disagrees. */
export interface Discrepancy {
  subject: string;
  expected: string | null;
  actual: string | null;
}

/**
 * A check that needs the rules themselves, where SQL would have to repeat them. `since` is the clean
 * point, before which it need not look, and null in a full run. It is stopped once it has found enough.
 */
export type Audit = (
  snapshot: Sql,
  state: State,
  since: DayEnd | null,
) => AsyncIterable<Discrepancy>;
export type Audits = Record<string, Audit>;
