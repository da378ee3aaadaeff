import { DEFAULT_SCHEMA } from 'bullmq';
import pg from 'pg';
import type { Server } from '#platform';

/** The timeout is long, since no caller waits for the queue and a new connection is costly. */
const TIMEOUT_MS = 10_000;

/**
 * A job lost in a crash is resent from the outbox, so the queue need not wait for the disk.
 * Its tables are small, but full of dead rows between two vacuums, so each plan goes by an index.
 */
const SESSION = `
  SET synchronous_commit = off;
  SET search_path = ${DEFAULT_SCHEMA};
  SET plan_cache_mode = force_generic_plan;
  SET enable_seqscan = off;
  SET jit = off`;

/** We open the pool, since BullMQ's own client ends the process if the server goes during a close. */
export function openQueuePool(server: Server): pg.Pool {
  const pool = new pg.Pool({
    ...server.poolOptions(SESSION),
    connectionString: server.url,
    application_name: 'lenh queue',
    // A worker listens on one connection. Both stay open, so no order waits for one after a lull.
    max: 2,
    idleTimeoutMillis: 0,
    connectionTimeoutMillis: TIMEOUT_MS,
    query_timeout: TIMEOUT_MS,
  });
  const run = pool.query.bind(pool);
  // BullMQ gives its statements no names, so each would be parsed and planned for every job.
  const query = (text: string, values?: unknown[]) =>
    run({ name: server.nameOf(text), text, values });
  return Object.assign(pool, { query });
}
