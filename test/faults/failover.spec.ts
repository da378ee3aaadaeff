import { alarmsOf, INSTRUMENTS, PRICE, RICH, startCluster, SYMBOLS } from '../support/cluster.js';
import {
  cleanUp,
  describeWith,
  eventually,
  ok,
  REDIS_SERVER,
  sql,
  startLenh,
} from '../support/index.js';
import { INITDB, newOwnServer } from '../support/own-server.js';
import { startRelay } from '../support/relay.js';

const [SYMBOL] = SYMBOLS;
const BID = { symbol: SYMBOL, side: 'BUY', quantity: 100, price: PRICE };
const killSwitch = (gateway, engaged) =>
  ok(gateway.ops.post('/v1/admin/kill-switch', { engaged, reason: 'A test' }));
const answering = (gateway) => eventually(() => gateway.flush());

const SYSTEMS = {
  'one process': async (databaseUrl) => {
    const lenh = await startLenh({ databaseUrl, instruments: INSTRUMENTS });
    return [lenh, lenh];
  },
  'two gateways, two shards and Redis': async (databaseUrl) =>
    (await startCluster({ databaseUrl, redis: true })).gateways,
};

afterEach(cleanUp);

describeWith("PostgreSQL's own programs and redis-server", INITDB && REDIS_SERVER)(
  'PostgreSQL',
  () => {
    test.each(Object.keys(SYSTEMS))(
      'fails over to a replica that lags, under %s',
      async (system) => {
        const primary = await (await newOwnServer()).start();
        const relay = await startRelay(primary.url);
        const [first, second] = await SYSTEMS[system](relay.url);
        const [buyer, seller] = [await first.openAccount(RICH), await first.openAccount(RICH)];
        const kept = await buyer.buy(SYMBOL, 100, PRICE);
        const replica = await primary.replica();

        const stream = await second.client(buyer).events();
        await seller.sell(SYMBOL, 100, PRICE);
        const lost = await buyer.buy(SYMBOL, 100, PRICE);
        await stream.next(({ data }) => data.id === lost.id);
        const lostKey = await first.newKey('STAFF');
        await ok(lostKey.get('/v1/me'));
        // The next change on the replica gets the version that this one had.
        await first.settings({ maxOpenOrders: 1000 });
        await ok(second.client(buyer).check(BID));

        await primary.crash();
        await replica.start();
        relay.pointAt(replica.url);
        expect((await first.as(null).get('/readyz')).status).toBe(503);
        await sql(replica.url, 'SELECT pg_promote()');

        await eventually(() => killSwitch(first, true));
        await answering(second);
        expect((await second.client(buyer).place(BID)).body.code).toBe('TRADING_STOPPED');
        await killSwitch(first, false);
        expect(await alarmsOf(second)).toContain('DATABASE_WENT_BACK');
        expect((await lostKey.get('/v1/me')).status).toBe(401);
        expect(await buyer.orders()).toMatchObject([{ id: kept.id, status: 'OPEN' }]);

        expect(await seller.sell(SYMBOL, 100, PRICE)).toMatchObject({ status: 'FILLED' });
        for (let count = 0; count < 3; count += 1) await buyer.buy(SYMBOL, 100, PRICE);
        expect((await buyer.get(`/orders/${lost.id}`)).status).toBe(404);

        // By now the account has more events than the reader had seen.
        await eventually(() => stream.ended);
        const resumed = await buyer.events(stream.lastId);
        const reset = await resumed.next();
        expect(reset).toMatchObject({ event: 'reset', id: (await buyer.summary()).lastEventId });
        const { id } = await buyer.buy(SYMBOL, 100, PRICE);
        expect((await resumed.next()).data.id).toBe(id);
        expect((await (await buyer.events(reset.id)).next()).data.id).toBe(id);

        await first.expectReconciled();
        const [incident] = await first.ops.all('/v1/admin/incidents');
        await ok(first.ops.delete(`/v1/admin/incidents/${incident.id}`));
        expect(await alarmsOf(first)).not.toContain('DATABASE_WENT_BACK');
      },
    );

    test('that crashes loses nothing with synchronous_commit off, and counts as no loss', async () => {
      const settings = ['synchronous_commit=off', 'wal_writer_delay=10s'];
      const server = await (await newOwnServer()).start(...settings);
      const lenh = await startLenh({ databaseUrl: server.url, instruments: INSTRUMENTS });
      expect(lenh.process.logs).toContainEqual(expect.objectContaining({ setting: 'fsync' }));
      const buyer = await lenh.openAccount(RICH);
      const { lastEventId } = await buyer.summary();
      const ids = [];
      for (let crash = 0; crash < 2; crash += 1) {
        ids.push((await ok(buyer.place(BID))).id);
        await server.crash();
        await server.start(...settings);
        await answering(lenh);
      }
      expect(await buyer.orders()).toMatchObject(ids.map((id) => ({ id, status: 'OPEN' })));
      expect(await alarmsOf(lenh)).not.toContain('DATABASE_WENT_BACK');
      expect(await (await buyer.events(lastEventId)).next()).toMatchObject({ event: 'order' });
      await lenh.expectReconciled();
    });
  },
);
