import { createHash } from 'node:crypto';
import type { Day } from '#market';
import { errorCode, type Sql } from '#platform';
import type { DayEnd } from './day-ends.js';
import type { Tally } from './sql.js';

const SERIALIZATION_FAILURE = '40001';

/**
 * The tables through which checks and tallies read history. `valuesOf` gives the parameters: a
 * stretch with no start is all of history, and one with no end goes up to now.
 */
export const STRETCH = `
  WITH new_entries AS NOT MATERIALIZED (
    SELECT * FROM ledger WHERE ($1::bigint IS NULL OR id > $1) AND ($3::bigint IS NULL OR id <= $3)),
  new_trades AS NOT MATERIALIZED (
    SELECT * FROM trades WHERE ($2::date IS NULL OR day > $2) AND ($4::date IS NULL OR day <= $4)),
  new_orders AS NOT MATERIALIZED (SELECT * FROM orders WHERE $2 IS NULL OR day > $2),
  carried_sums AS NOT MATERIALIZED (SELECT * FROM clean_sums WHERE $2 IS NOT NULL)`;

export function valuesOf(from: DayEnd | null, to: DayEnd | null): (number | Day | null)[] {
  return [from?.lastEntry ?? null, from?.day ?? null, to?.lastEntry ?? null, to?.day ?? null];
}

/** The end of the latest day up to which a run found no break, and the tallies' sums until then. */
export class CleanPoint {
  /** Sums that a release with other tallies stored are of no use to this one. */
  private readonly fingerprint: string;

  constructor(private readonly tallies: Tally[]) {
    this.fingerprint = createHash('sha256').update(JSON.stringify(tallies)).digest('base64');
  }

  async read(snapshot: Sql): Promise<DayEnd | null> {
    const [point] = await snapshot.query<DayEnd>(
      `SELECT day, at, last_entry AS "lastEntry" FROM clean_point JOIN day_ends USING (day)
       WHERE fingerprint = $1`,
      [this.fingerprint],
    );
    return point ?? null;
  }

  /** In the snapshot that was checked, so that only checked rows are summed. */
  async move(snapshot: Sql, from: DayEnd | null, to: DayEnd): Promise<void> {
    if (!(await this.claim(snapshot, to))) return;
    if (!from) await snapshot.query('DELETE FROM clean_sums');
    for (const { name, rows } of this.tallies) {
      await snapshot.query(
        `${STRETCH} INSERT INTO clean_sums AS old
         SELECT '${name}', subject, part, sum(first), sum(second), sum(third)
         FROM (${rows}) added (subject, part, first, second, third) GROUP BY subject, part
         ON CONFLICT (tally, subject, part) DO UPDATE SET first = old.first + excluded.first,
           second = old.second + excluded.second, third = old.third + excluded.third`,
        valuesOf(from, to),
      );
    }
  }

  /** False if another run has moved the point since the snapshot was taken. */
  private async claim(snapshot: Sql, { day }: DayEnd): Promise<boolean> {
    await snapshot.query('SAVEPOINT claim');
    try {
      await snapshot.query('UPDATE clean_point SET day = $1, fingerprint = $2', [
        day,
        this.fingerprint,
      ]);
      return true;
    } catch (error) {
      if (errorCode(error) !== SERIALIZATION_FAILURE) throw error;
      await snapshot.query('ROLLBACK TO claim');
      return false;
    }
  }
}
