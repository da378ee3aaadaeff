import { runMigrations } from 'bullmq';
import {
  PostgresClient,
  SET_UP_SESSION,
  SetupError,
  type Database,
  type Schema,
  type ServiceConfig,
  type Sql,
} from '#platform';
import { LinkTables1797724800001 } from './migrations/link-tables.js';
import { commandChannel, reportChannel } from './protocol/index.js';

export const LINK_SCHEMA: Schema = { entities: [], migrations: [LinkTables1797724800001] };

export function shardNumbers(shards: number): number[] {
  return Array.from({ length: shards }, (_, shard) => shard);
}

/** The number of shards that the database was set up with; 0 before that. */
export async function storedShards(sql: Sql): Promise<number> {
  const channels = await sql.query('SELECT channel FROM link_senders');
  return channels.length / 2;
}

/** A copy of a database on the same server, such as a restored dump, gets another id. */
export async function databaseIdOf(sql: Sql): Promise<string> {
  const [row] = await sql.query<{ id: string }>(
    `SELECT left(md5(id::text || oid), 8) AS id FROM link_identity, pg_database
     WHERE datname = current_database()`,
  );
  if (!row) throw new SetupError('This database has lost the row of its table link_identity.');
  return row.id;
}

/** A symbol's books and journal live in one shard, so the count cannot change under them. */
export async function assertShards(sql: Sql, shards: number): Promise<void> {
  const stored = await storedShards(sql);
  if (stored === shards) return;
  throw new SetupError(
    `This database has ${stored} shard(s), not ${shards}; the count is fixed when it is first set up.`,
  );
}

/** Creates the channels and BullMQ's own tables. Runs after the migrations, any number of times. */
export async function setUpLink(database: Database, config: ServiceConfig): Promise<void> {
  if ((await storedShards(database)) === 0) {
    const channels = shardNumbers(config.shards).flatMap((shard) => [
      commandChannel(shard),
      reportChannel(shard),
    ]);
    await database.query(
      `WITH senders AS (INSERT INTO link_senders SELECT unnest($1::text[]))
       INSERT INTO link_receivers SELECT unnest($1::text[])`,
      [channels],
    );
  }
  await assertShards(database, config.shards);
  if (config.redisUrl !== null) return;
  const client = new PostgresClient(config.databaseUrl);
  await client.connect();
  try {
    await client.query(SET_UP_SESSION);
    await runMigrations(client);
  } finally {
    await client.end();
  }
}
