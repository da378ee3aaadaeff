import { Redis } from 'ioredis';
import pg from 'pg';
import { SetupError, type Logger } from '#platform';
import { causeOf } from './failure.js';
import { parseUrl } from './values.js';

const CONNECT_TIMEOUT_MS = 5000;
const OLDEST_POSTGRES = 14;

/** A URL's host and port, without its user, password and parameters. */
function placeOf(url: string): string {
  const host = parseUrl(url)?.host;
  return host ? ` at ${host}` : '';
}

/** A connection to a server that lenh can work with. */
export async function connectToPostgres(url: string): Promise<pg.Client> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
    // A lost connection also fails the query in progress, which is where it is reported.
    client.on('error', () => undefined);
    await client.connect();
    const { rows } = await client.query<{ version: number; encoding: string }>(
      `SELECT current_setting('server_version_num')::int / 10000 AS version,
              current_setting('server_encoding') AS encoding`,
    );
    for (const { version, encoding } of rows) {
      if (version < OLDEST_POSTGRES) {
        throw new Error(`it is version ${version}, and lenh needs ${OLDEST_POSTGRES} or later`);
      }
      if (encoding !== 'UTF8') throw new Error(`its encoding is ${encoding}, and lenh needs UTF8`);
    }
    return client;
  } catch (error) {
    void client?.end();
    throw new SetupError(`Cannot use PostgreSQL${placeOf(url)} (DATABASE_URL): ${causeOf(error)}.`);
  }
}

export async function checkRedis(url: string, logger: Logger): Promise<void> {
  let redis: Redis | undefined;
  // The event has the real cause; the call that fails says only that the connection is closed.
  let firstError: unknown;
  try {
    redis = new Redis(url, {
      lazyConnect: true,
      retryStrategy: () => null,
      connectTimeout: CONNECT_TIMEOUT_MS,
      commandTimeout: CONNECT_TIMEOUT_MS,
    });
    redis.on('error', (error) => (firstError ??= error));
    await redis.connect();
    const policy = /maxmemory_policy:(\S+)/.exec(await redis.info('memory'))?.[1];
    if (firstError) throw new Error('refused');
    if (policy && policy !== 'noeviction') {
      logger.warn({ policy }, "set Redis's maxmemory-policy to noeviction: evictions stall queues");
    }
  } catch (error) {
    const cause = causeOf(firstError ?? error).replace(/\.$/, '');
    throw new SetupError(`Cannot use Redis${placeOf(url)} (REDIS_URL): ${cause}.`);
  } finally {
    redis?.disconnect();
  }
}
