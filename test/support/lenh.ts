import { Operator, OPS_KEY } from './operator.js';
import { eventually, spawnLenh } from './processes.js';
import { createDatabase, sql, startRedis } from './servers.js';

/** A Monday, in continuous trading on all three venues. */
export const MONDAY_MORNING = '2026-12-21T09:20:00+07:00';

/** A process of the built program that serves the API: `lenh start` or `lenh gateway`. */
export class Lenh extends Operator {
  process;
  /** The private Redis, if `startLenh` made one. */
  redis = null;

  constructor(
    readonly args: string[],
    readonly env,
    private readonly spawnOptions = {},
  ) {
    super('', env.LENH_OPS_KEY);
  }

  get databaseUrl() {
    return this.env.DATABASE_URL;
  }

  sql(text, values?) {
    return sql(this.databaseUrl, text, values);
  }

  /** Starts it and waits until it listens. Clients made earlier follow it to its new port. */
  async start() {
    this.process = spawnLenh(this.args, this.env, this.spawnOptions);
    [, this.url] = await this.process.waitFor(/listening on (\S+)\n/);
    return this;
  }

  async ready() {
    await eventually(async () => (await this.as(null).get('/readyz')).status === 200);
    return this;
  }

  kill() {
    return this.process.kill();
  }

  stop(signal = 'SIGTERM') {
    return this.process.stop(signal);
  }

  /** Stops it gracefully, unless it has been killed, and starts it again on the same data. */
  async restart() {
    await this.stop();
    await this.start();
    return this.ready();
  }
}

/**
 * The variables that all services of one system share: a fresh database, a stopped clock and the
 * known ops key. `redis` is true for a private one, or what `startRedis` gave.
 */
export async function createSystem(options = {}) {
  const { clock = MONDAY_MORNING, speed = 0, shards, databaseUrl } = options;
  const redis = options.redis === true ? await startRedis() : options.redis || null;
  const env = {
    DATABASE_URL: databaseUrl ?? (await createDatabase()),
    REDIS_URL: redis?.url,
    LENH_CLOCK: clock,
    LENH_CLOCK_SPEED: clock === 'wall' ? undefined : `${speed}`,
    LENH_SHARDS: shards?.toString(),
    LENH_OPS_KEY: OPS_KEY,
    PORT: '0',
    ...options.env,
  };
  return { env, redis };
}

/**
 * `lenh start --empty` on a fresh database, ready for orders, and stopped with the test file.
 * Options: `clock`, `speed`, `redis`, `shards`, `databaseUrl`, `instruments`, `args`, `env`.
 */
export async function startLenh(options = {}) {
  const { env, redis } = await createSystem(options);
  const lenh = new Lenh(['start', '--empty', ...(options.args ?? [])], env);
  lenh.redis = redis;
  await lenh.start();
  await lenh.ready();
  if (options.instruments) await lenh.list(options.instruments);
  return lenh;
}

/** `lenh gateway`, listening, for what `createSystem` gave. */
export function startGateway({ env }, args = []) {
  return new Lenh(['gateway', ...args], env).start();
}

/** `lenh exchange`, running or standing by. It gives the process. */
export async function startExchange({ env }, shard = 0, args = []) {
  const exchange = spawnLenh(['exchange', '--shard', `${shard}`, ...args], env);
  await exchange.waitFor(/is running.*\n/);
  return exchange;
}
