import type { Rulebook } from '#broker';
import type { ExportColumn } from '#files';
import type { Day } from '#market';

/**
 * One of the back office's reports for a date. Its SQL is never users' text, and may read:
 * - `asked`: one row with the `date`, the one `account` that is wanted or null, and `extra`;
 * - `day_entries`: the ledger's entries of that date;
 * - `later_entries`: all those since.
 */
export interface Report {
  /** In the order of a file's columns. `rows` gives these, and a unique `key` to sort by. */
  columns: Record<string, ExportColumn['type']>;
  rows: string;
  /** Each is an aggregate over all of the rows, or a query of its own. */
  totals: Record<string, string>;
  /** The first day of `day_entries`, if that is before the date, and what the SQL needs of the rules. */
  plan?(date: Day, rulebook: Rulebook): { from: Day; extra: unknown };
}

export const WANTED_ACCOUNT = '(SELECT account FROM asked)';

/** A condition on a table with a column `account`. */
export const IS_WANTED = `(${WANTED_ACCOUNT} IS NULL OR account = ${WANTED_ACCOUNT})`;
