import pg from 'pg';
import {
  createDatabase,
  createSystem,
  describeOnBothQueues,
  describeWithRedis,
  eventually,
  expectRefusal,
  freePort,
  onCleanUp,
  Operator,
  runLenh,
  spawnLenh,
  sql,
  startExchange,
  startGateway,
  startLenh,
  startRedis,
} from '../support/index.js';

const HPG = { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 26_750 };
const PASSWORD = 'not-for-printing';

async function expectAFill(operator) {
  await operator.list([HPG]);
  const buyer = await operator.openAccount({ cash: 10_000_000 });
  await operator.street({ symbol: 'HPG', side: 'SELL', quantity: 100, price: 26_800 });
  expect(await buyer.buy('HPG', 100, 26_800)).toMatchObject({ status: 'FILLED', filled: 100 });
  await operator.expectReconciled();
}

describe('a server that cannot be used gives one line without its password', () => {
  async function expectRefusedServer(env, pattern) {
    const result = await runLenh(['start'], { PORT: '0', ...env });
    expectRefusal(result, pattern);
    expect(result.stderr).not.toContain(PASSWORD);
  }

  test('PostgreSQL is not there', async () => {
    const place = `127.0.0.1:${await freePort()}`;
    const DATABASE_URL = `postgres://me:${PASSWORD}@${place}/lenh`;
    await expectRefusedServer({ DATABASE_URL }, new RegExp(`PostgreSQL at ${place}.*REFUSED`));
  });

  test('PostgreSQL refuses the password', async () => {
    const url = Object.assign(new URL(await createDatabase()), { password: PASSWORD });
    await expectRefusedServer({ DATABASE_URL: url.href }, /password authentication failed/);
  });

  test('the database is newer than the program', async () => {
    const DATABASE_URL = await createDatabase();
    await sql(DATABASE_URL, "INSERT INTO migrations (timestamp, name) VALUES (1, 'FromTheFuture')");
    await expectRefusedServer({ DATABASE_URL }, /newer than this lenh.*FromTheFuture/);
  });

  test('the database belongs to another program', async () => {
    const DATABASE_URL = await createDatabase({ migrated: false });
    await sql(DATABASE_URL, 'CREATE TABLE orders (id int)');
    await expectRefusedServer({ DATABASE_URL }, /Cannot create lenh's tables.*already exists/);
  });

  test('Redis is not there', async () => {
    const REDIS_URL = `redis://:${PASSWORD}@127.0.0.1:${await freePort()}`;
    const DATABASE_URL = await createDatabase();
    await expectRefusedServer({ DATABASE_URL, REDIS_URL }, /Redis at 127.0.0.1.*REFUSED/);
  });
});

describeWithRedis('a Redis of your own', () => {
  test('is refused with a wrong password, and warned about if it evicts', async () => {
    const args = ['--maxmemory-policy', 'allkeys-lru'];
    const redis = await startRedis({ password: 'the-right-one', args });
    const { env } = await createSystem({ redis });
    const REDIS_URL = redis.url.replace('the-right-one', PASSWORD);
    expectRefusal(await runLenh(['migrate'], { ...env, REDIS_URL }), /Cannot use Redis.*WRONGPASS/);
    const { code, stderr } = await runLenh(['migrate'], env);
    expect(code).toBe(0);
    expect(stderr).toMatch(/"level":"warn".*allkeys-lru.*noeviction/);
  });
});

describeOnBothQueues('lenh start on your own servers', ({ redis }) => {
  test('migrates an empty database, makes no demo, fills an order and stops on a signal', async () => {
    const databaseUrl = await createDatabase({ migrated: false });
    const lenh = await startLenh({ databaseUrl, redis, shards: 2 });
    await expectAFill(lenh);
    expect(await lenh.stop('SIGINT')).toMatchObject({ code: 0 });

    // Without --empty and without a count, it goes by what the database has.
    lenh.args.pop();
    delete lenh.env.LENH_SHARDS;
    await lenh.restart();
    expect(await lenh.ops.all('/v1/instruments')).toHaveLength(1);
    await expectAFill(lenh);
    const { code, stdout } = await lenh.stop();
    expect({ code, stdout }).toEqual({ code: 0, stdout: `lenh is listening on ${lenh.url}\n` });
  });
});

describe('separate services', () => {
  test('start at once on an empty database, and one of them shows the generated key', async () => {
    const databaseUrl = await createDatabase({ migrated: false });
    const system = await createSystem({ databaseUrl, env: { LENH_OPS_KEY: '' } });
    const [first, second] = await Promise.all([
      startGateway(system),
      startGateway(system),
      startExchange(system),
    ]);
    const output = first.process.stdout + second.process.stdout;
    const keys = [...output.matchAll(/Ops key.*: (\S+)/g)].map((match) => match[1]);
    expect(keys).toHaveLength(1);
    await expectAFill(new Operator(second.url, keys[0]));
    expect(first.process.stderr + second.process.stderr).not.toContain(keys[0]);
  });

  test('keep to the shard count that the database was set up with', async () => {
    const { env } = await createSystem();
    expectRefusal(await runLenh(['exchange', '--shard', '1'], env), /no shard 1.*give --shards/);
    expect((await runLenh(['migrate', '--shards', '2'], env)).stdout).toContain('2 shard(s)');
    expectRefusal(await runLenh(['gateway', '--shards', '3'], env), /has 2 shard\(s\), not 3/);
    expectRefusal(await runLenh(['exchange', '--shard', '2'], env), /no shard 2 among 2/);
  });

  test('one that waits for another to migrate can be stopped, and claims no success', async () => {
    const { env } = await createSystem();
    const other = new pg.Client(env.DATABASE_URL);
    await other.connect();
    onCleanUp(() => other.end());
    await other.query('BEGIN; LOCK TABLE migrations');
    const waitingOn = (lock) => {
      const query = `SELECT 1 FROM pg_stat_activity
                     WHERE datname = current_database() AND wait_event = $1`;
      return eventually(async () => (await sql(env.DATABASE_URL, query, [lock])).length);
    };
    const first = spawnLenh(['migrate'], env);
    await waitingOn('relation');
    const second = spawnLenh(['migrate'], env);
    await waitingOn('advisory');
    expectRefusal(await second.stop(), /Interrupted/);
    await other.query('COMMIT');
    expect(await first.exited).toMatchObject({ code: 0 });
  });
});
