import { stat } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import type { DataFolder } from '../data-folder.js';
import { CLUSTER } from './cluster.js';

const ORIGIN = 'postgres.origin';

/** The first process to enter a history with another lineage forks it. */
const CHANGE_LINEAGE = `
  DO $$ BEGIN
    IF to_regclass('history') IS NOT NULL THEN UPDATE history SET lineage = 'copied'; END IF;
  END $$`;

/**
 * A copy of the folder may be a backup that lacks later commits, and nothing inside PostgreSQL shows
 * that it is one. But a file that PostgreSQL never rewrites is a new file in a copy.
 */
export async function forkIfCopied(folder: DataFolder, url: string): Promise<void> {
  const { ino, birthtimeNs } = await stat(join(folder.path, CLUSTER, 'PG_VERSION'), {
    bigint: true,
  });
  const origin = `${ino} ${birthtimeNs}`;
  const known = await folder.readSecret(ORIGIN);
  if (known === origin) return;
  if (known !== null) {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(CHANGE_LINEAGE).finally(() => client.end());
  }
  await folder.writeSecret(ORIGIN, origin);
}
