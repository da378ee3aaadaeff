import { createDatabase, sql } from '../support/index.js';

/** Leases, stored answers and rates go by the wall clock. It is as if the kill had just happened. */
function bringUpToNow(killedAt) {
  const since = Date.now() - killedAt;
  return `UPDATE exchange_leases SET expires_at = 0;
          UPDATE stored_answers SET stored_at = stored_at + ${since};
          UPDATE rate_buckets SET at = at + ${since}`;
}

/** A restored dump counts as a fork. An upgrade finds the tables where the release left them. */
const AS_IF_NEVER_MOVED = `
  DO $$ BEGIN
    IF to_regclass('history') IS NOT NULL THEN UPDATE history SET lineage = history_lineage(); END IF;
  END $$`;

/** Gives the URL of a database that is as a release's recorded kill left it. */
export async function restore(stored) {
  const url = await createDatabase({ migrated: false });
  await sql(url, stored.sql);
  await sql(url, bringUpToNow(stored.killedAt));
  await sql(url, AS_IF_NEVER_MOVED);
  return url;
}
