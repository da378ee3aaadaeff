import { Injectable } from '@nestjs/common';
import { dayOf, type Day } from '#market';
import { Database, type Transaction } from '#platform';
import type { BoundaryStep } from '../day/step.js';
import type { State } from '../writer/market-state.js';

/** A cut through history: no ledger entry up to `lastEntry`, and no trade up to `day`, is to come. */
export interface DayEnd {
  day: Day;
  at: number;
  lastEntry: number;
}

/**
 * Ledger ids are not committed in order. But the end of the day has the market to itself, so no
 * entry is in flight then, and the exchange has reported all of the day's trades.
 */
@Injectable()
export class DayEnds implements BoundaryStep {
  constructor(private readonly database: Database) {}

  /** An account with an incident may still be owed a part of this day, so then there is no cut. */
  async endDay(transaction: Transaction, _state: State, at: number): Promise<void> {
    await transaction.query(
      `INSERT INTO day_ends (day, at, last_entry)
       SELECT $1::date, $2::bigint, (SELECT coalesce(max(id), 0) FROM ledger)
       WHERE NOT EXISTS (SELECT FROM parked_reports)
         AND NOT EXISTS (SELECT FROM incidents WHERE account IS NOT NULL)
       ON CONFLICT DO NOTHING`,
      [dayOf(at), at],
    );
  }

  async latest(): Promise<DayEnd | null> {
    const [end] = await this.database.query<DayEnd>(
      'SELECT day, at, last_entry AS "lastEntry" FROM day_ends ORDER BY day DESC LIMIT 1',
    );
    return end ?? null;
  }
}
