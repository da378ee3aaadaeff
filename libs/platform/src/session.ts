/**
 * All that lenh relies on in a session, whatever the server, the database or the role would give.
 * It is set after connecting, as a pooler refuses most start-up parameters.
 */
const RELIED_ON = {
  client_encoding: 'UTF8',
  DateStyle: 'ISO, YMD',
  TimeZone: 'UTC',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  bytea_output: 'hex',
  extra_float_digits: '3',
  // A batch reads the kill switch after it has the lock; an older snapshot would hide a change.
  default_transaction_isolation: 'read committed',
  // A migration, the end of the day and a wait for the set-up lock take as long as they take.
  statement_timeout: '0',
  lock_timeout: '0',
  transaction_timeout: '0',
  idle_session_timeout: '0',
  // A frozen process must not hold locks for long.
  idle_in_transaction_session_timeout: '10s',
  gin_fuzzy_search_limit: '0',
};

const ROWS = Object.entries(RELIED_ON).map(([name, value]) => `('${name}', '${value}')`);

/** Every level of `synchronous_commit` but `off` waits for the disk, so any other is kept. */
const DURABLE = `coalesce(nullif(current_setting('synchronous_commit'), 'off'), 'on')`;

/** An older server lacks some of the settings. */
export const SET_UP_SESSION = `
  SELECT set_config(name, value, false)
  FROM (VALUES ${ROWS.join()}, ('synchronous_commit', ${DURABLE})) wanted (name, value)
  WHERE current_setting(name, true) IS NOT NULL`;

/** What only the server's owner can set, with what goes wrong while it is off. */
export const MUST_BE_ON = {
  fsync: 'a power cut can lose accepted orders, or corrupt the database',
  full_page_writes: 'a power cut can corrupt the database',
  autovacuum: "lenh's busiest tables will grow and slow down without end",
};
