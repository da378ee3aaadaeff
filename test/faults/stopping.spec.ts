import { INSTRUMENTS } from '../support/cluster.js';
import { Load } from '../support/load.js';
import {
  cleanUp,
  createSystem,
  describeOnBothQueues,
  eventually,
  ok,
  Operator,
  startExchange,
  startLenh,
  startPrivatePostgres,
} from '../support/index.js';

describeOnBothQueues('running', ({ redis }) => {
  let lenh;

  beforeAll(async () => {
    lenh = await startLenh({ redis, shards: 2, instruments: INSTRUMENTS });
  }, 120_000);
  afterAll(cleanUp);

  test('SIGTERM under load answers what it took, ends streams, and exits cleanly', async () => {
    const load = await Load.start([lenh], { callers: 8, pauseMs: 0 });
    const stream = await lenh.ops.stream('/v1/market/events');
    await load.advance(50);
    load.retries = false;
    const [{ code }] = await Promise.all([lenh.stop(), eventually(() => stream.ended)]);
    await load.stop();
    expect(code).toBe(0);
    expect(lenh.process.logs.filter(({ level }) => level === 'error')).toEqual([]);
    await lenh.start();
    await lenh.expectReconciled();
    // With no retries, an order that was stored but not answered would count as doubled.
    expect(await load.count(lenh)).toMatchObject({ lost: 0, doubled: 0 });
  }, 120_000);
});

describe('separate services', () => {
  test("an exchange's health port follows its database", async () => {
    const postgres = await startPrivatePostgres();
    const system = await createSystem({ databaseUrl: postgres.url });
    const exchange = await startExchange(system, 0, ['--health-port', '0']);
    const probe = new Operator((await exchange.waitFor(/listening on (\S+)/))[1]).as(null);
    await ok(probe.get('/readyz'));
    await postgres.stop();
    expect((await probe.get('/readyz')).status).toBe(503);
    expect((await probe.get('/healthz')).status).toBe(200);
    await postgres.start();
    await eventually(() => ok(probe.get('/readyz')));
    expect(await exchange.stop()).toMatchObject({ code: 0 });
  });
});
