import type { Desk, Holdings, Rulebook } from '#broker';
import type { Instrument } from '#market';
import type { Sql } from '#platform';

/**
 * What a boundary does to each account, such as settling it. It is done to an account as soon as a
 * request touches that, with a sweep behind for the others, so it must be harmless to repeat.
 */
export interface Duty {
  /** For an incident, if it fails. */
  name: string;
  /** SQL, never users' text: a table with a column `account`, and the rows that call for the duty. */
  concerns: { from: string; where: string };
  /** Adds the records that it needs besides these accounts, which are locked. */
  load?(sql: Sql, accounts: string[], holdings: Holdings): Promise<void>;
  /** To all that is on the desk. */
  apply(desk: Desk): void;
}

export interface Reference {
  rulebook: Rulebook;
  instruments: ReadonlyMap<string, Instrument>;
}

/** A feature's duty for the boundary at an instant, if it has one. */
export type DutyAt = (at: number, reference: Reference) => Duty | null;

export async function loadDuties(
  sql: Sql,
  duties: readonly Duty[],
  holdings: Holdings,
): Promise<void> {
  const accounts = [...holdings.accounts.keys()];
  if (accounts.length === 0) return;
  await Promise.all(duties.map(async (duty) => duty.load?.(sql, accounts, holdings)));
}
