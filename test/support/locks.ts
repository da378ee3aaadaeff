import pg from 'pg';
import { onCleanUp } from './cleanup.js';

/** A connection that stays open, so that a test can stop lenh at a lock until it lets go. */
export async function openSession(databaseUrl) {
  const session = new pg.Client(databaseUrl);
  await session.connect();
  onCleanUp(() => session.end());
  return session;
}
