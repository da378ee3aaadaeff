// What other order systems have got wrong when a process died, each with the right result.
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import {
  createSystem,
  describeWithRedis,
  eventually,
  ok,
  startExchange,
  startGateway,
  startLenh,
  startPrivatePostgres,
} from '../support/index.js';
import { newScene, refused, statementOf, times } from '../support/scenes.js';
import { expectVietnamTime, SUNDAY_NIGHT } from '../support/vietnam-time.js';

const PROMPT_MS = 5000;

let lenh;

function promptly(call) {
  const signal = AbortSignal.timeout(PROMPT_MS);
  const late = new Promise((_, reject) => signal.addEventListener('abort', reject));
  return Promise.race([call, late]);
}

function onQueue(Kind, name, ...rest) {
  const options = { connection: { connectionString: lenh.databaseUrl, max: 2 } };
  return new Kind(`lenh-${name}`, ...rest, options, createPostgresBackend);
}

describe('in one process, on a host in Los Angeles', () => {
  beforeAll(async () => {
    lenh = await startLenh({ env: { TZ: 'America/Los_Angeles' } });
  });
  afterAll(() => lenh.expectReconciled());

  test('an order resent with its key, ten times at once and after a crash, is one order', async () => {
    const { client, place } = await newScene(lenh, { cash: 100e6 });
    const send = async () => ok(place('BUY', 1000, 25_000, { 'idempotency-key': 'resent' }));
    const answers = await times(10, send);
    await lenh.kill();
    await lenh.restart();
    expect(answers).toEqual(Array(10).fill(await send()));
    expect(await client.orders()).toHaveLength(1);
    expect((await client.cash()).held).toBe(25e6);
  });

  test('jobs that run again after their worker died add no trade and move no cash', async () => {
    const { symbol, client, street } = await newScene(lenh, { cash: 100e6, feePpm: 1500 });
    await lenh.sql(`
      CREATE TABLE carried AS SELECT channel, seq, body FROM link_outbox LIMIT 0;
      CREATE FUNCTION keep_copy() RETURNS trigger LANGUAGE plpgsql AS
        'BEGIN INSERT INTO carried VALUES (NEW.channel, NEW.seq, NEW.body); RETURN NEW; END';
      CREATE TRIGGER keep_copy AFTER INSERT ON link_outbox FOR EACH ROW EXECUTE FUNCTION keep_copy()`);
    await street('SELL', 300, 25_000);
    await client.buy(symbol, 100, 25_000);
    const before = await statementOf(client);
    await lenh.kill();

    const redeliver = async (channel) => {
      const select = 'SELECT seq::int, body FROM carried WHERE channel = $1 ORDER BY seq';
      const frames = await lenh.sql(select, [channel]);
      expect(JSON.stringify(frames)).toContain(client.account);
      const queue = onQueue(Queue, channel);
      const job = await queue.add('frames', { frames }, { removeOnComplete: false });
      await eventually(() => job.isCompleted()).finally(() => queue.close());
    };
    await lenh.restart();
    await lenh.flush();
    await Promise.all(['commands-0', 'reports-0'].map(redeliver));
    await lenh.flush();
    expect(before.trades).toHaveLength(1);
    expect(await statementOf(client)).toEqual(before);
    expect((await lenh.board(symbol)).asks).toEqual([{ price: 25_000, quantity: 200 }]);
  });
});

describe('as two services, on a host in UTC', () => {
  let postgres;
  let exchange;

  beforeAll(async () => {
    postgres = await startPrivatePostgres();
    const options = { databaseUrl: postgres.url, clock: SUNDAY_NIGHT, env: { TZ: 'UTC' } };
    const system = await createSystem(options);
    lenh = await startGateway(system);
    exchange = await startExchange(system);
    await lenh.ready();
  });

  test("the day and the phase are Vietnam's", () => expectVietnamTime(lenh));

  test('a job that fails once, and so comes last, still takes effect first', async () => {
    const { client, place } = await newScene(lenh, { shares: 100, cash: 25e6 });
    await lenh.flush();
    exchange.signal('SIGSTOP');
    const sell = await ok(place('SELL', 100, 25_000));
    const worker = onQueue(Worker, 'commands-0', null);
    // Jobs of frames that the flush got through by the outbox may still be ahead of it.
    const job = await eventually(async () => {
      const next = await worker.getNextJob('token');
      return next && JSON.stringify(next.data).includes(client.account) && next;
    });
    await job.moveToFailed(new Error('The first try fails'), 'token', false);
    await ok(client.cancel(sell.id));
    const buy = await ok(place('BUY', 100, 25_000));
    await job.retry();
    await worker.close(true);
    exchange.signal('SIGCONT');
    await lenh.flush();
    // In any other order the two would have traded, or the cancel would have missed.
    expect(await client.orders()).toMatchObject([
      { id: sell.id, status: 'CANCELLED', filled: 0 },
      { id: buy.id, status: 'OPEN', filled: 0 },
    ]);
  });

  test('an order while the database is down is refused promptly, and never sent', async () => {
    const { symbol, client, place } = await newScene(lenh, { cash: 25e6 });
    await postgres.stop();
    const answer = await promptly(place('BUY', 100, 25_000));
    await refused(answer, 503, 'UNAVAILABLE');
    expect(answer.headers['retry-after']).toBe('1');
    await postgres.start();
    await eventually(() => lenh.flush());
    expect(await client.orders()).toEqual([]);
    expect((await lenh.board(symbol)).bids).toEqual([]);
    await lenh.expectReconciled();
  });
});

describeWithRedis('with queues on Redis', () => {
  test('orders accepted while it is down are delivered once when it comes back empty', async () => {
    lenh = await startLenh({ redis: true });
    const { symbol, client, place } = await newScene(lenh, { cash: 100e6 });
    await lenh.redis.kill();
    await times(20, () => ok(promptly(place('BUY', 100, 25_000))));
    await lenh.redis.start();
    await lenh.flush();
    expect((await client.orders()).map(({ status }) => status)).toEqual(Array(20).fill('OPEN'));
    expect((await lenh.board(symbol)).bids).toEqual([{ price: 25_000, quantity: 2000 }]);
    await lenh.expectReconciled();
  });
});
