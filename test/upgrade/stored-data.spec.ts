import { NEWEST_EDITION } from '#market';
import { Bot } from '../dnse/bot.js';
import { ok, sql, startLenh } from '../support/index.js';
import { recordOf, RELEASES } from './releases.js';
import { restore } from './restore.js';

const FRIDAY = '2026-12-18';
const FUTURE = '41I1H3000';

/** What is particular to each of a release's databases, once its link runs again. */
const DATABASES = {
  lunch: {
    resumeAt: '13:00',
    statuses: ['WAITING', 'PENDING_NEW', 'OPEN', 'PARTIALLY_FILLED', 'FILLED', 'REJECTED'],
    async tradeOn({ lenh, order, named }) {
      expect(await order('waiting')).toMatchObject({ status: 'OPEN' });
      expect(await order('dearBond')).toMatchObject({ status: 'OPEN', price: 1e12 });
      // The queue at 24,900 has kept its order: 300 are left of the first, then 300 of the second.
      await lenh.street({ symbol: 'HPG', side: 'SELL', quantity: 400, price: 24_900 });
      expect(await order('partlyFilled')).toMatchObject({ status: 'FILLED', filled: 500 });
      expect(await order('behindIt')).toMatchObject({ status: 'PARTIALLY_FILLED', filled: 100 });
      await lenh.street({ symbol: FUTURE, side: 'SELL', quantity: 1, price: 1750.5 });
      expect(await order('future')).toMatchObject({ status: 'FILLED', averagePrice: 1750.5 });
      const hedger = await ok(lenh.ops.get(`/v1/accounts/${named.future.account}`));
      expect(hedger.futures.positions).toMatchObject([{ symbol: FUTURE, net: -2 }]);
    },
  },
  'plo-call': {
    resumeAt: '14:51',
    statuses: ['PENDING_NEW', 'OPEN', 'EXPIRED', 'CANCELLED', 'REPLACED'],
    async tradeOn({ lenh, order, named }) {
      expect(await order('partlyFilled')).toMatchObject({ filled: 200, awaitingRelease: true });
      const { account, id } = named.partlyFilled;
      await ok(lenh.ops.post('/v1/staff/releases', { account, ids: [id], reason: 'Asked for' }));
      expect(await order('partlyFilled')).toMatchObject({ hold: { cash: 0 } });
      // The first release let one account in on both sides of the call, and what it let in stays.
      await lenh.clock('14:55');
      await lenh.flush();
      expect(await order('ploBuy')).toMatchObject({ status: 'FILLED', averagePrice: 14_000 });
      expect(await order('ploSell')).toMatchObject({ status: 'FILLED', averagePrice: 14_000 });
    },
  },
};

const CASES = RELEASES.flatMap((release) => Object.keys(DATABASES).map((name) => [release, name]));

describe.each(CASES)('a database of release %s, killed at %s', (release, name) => {
  const stored = recordOf(release, name);
  const { accounts, keys, named } = stored;
  let lenh;
  let buyer;
  let tails;

  const calls = () => lenh.ops.all('/v1/staff/margin-calls');
  const order = (which) =>
    ok(lenh.ops.get(`/v1/accounts/${named[which].account}/orders/${named[which].id}`));

  beforeAll(async () => {
    const databaseUrl = await restore(stored);
    tails = await sql(
      databaseUrl,
      `SELECT shard, max(entry.seq) AS last FROM exchange_journal entry
       JOIN exchange_snapshots snapshot USING (shard) WHERE entry.seq > snapshot.seq GROUP BY shard`,
    );
    lenh = await startLenh({ databaseUrl, env: stored.env });
    buyer = lenh.client({ account: accounts.buyer, key: keys.client.key });
  });
  afterAll(() => lenh?.stop());

  test('has a snapshot and a journal tail on each shard, and orders in the states that it is for', () => {
    expect(tails).toHaveLength(2);
    const { items } = stored.reads[`/v1/accounts/${accounts.buyer}/orders?limit=1000`];
    const foreign = stored.reads[`/v1/accounts/${accounts.foreigner}/orders?limit=1000`].items;
    const statuses = [...items, ...foreign].map(({ status }) => status);
    expect(statuses).toEqual(expect.arrayContaining(DATABASES[name].statuses));
  });

  test('shows all that the release showed', async () => {
    for (const [path, body] of Object.entries(stored.reads)) {
      expect({ [path]: await ok(lenh.ops.get(path)) }).toMatchObject({ [path]: body });
    }
  });

  test("keeps its holdings' cost, and gives statements of its history", async () => {
    const costs = await lenh.sql(
      'SELECT symbol, average_cost FROM positions WHERE account = $1 AND quantity + incoming > 0 ORDER BY 1',
      [buyer.account],
    );
    const { cash, positions } = await buyer.summary();
    expect(positions.map(({ symbol, costPrice }) => [symbol, costPrice])).toEqual(
      costs.map(({ symbol, average_cost: cost }) => [symbol, expect.closeTo(cost, 3)]),
    );
    expect(positions.find(({ symbol }) => symbol === 'HPG').costPrice).toBeGreaterThan(20_000);
    const lines = await buyer.all('/statement');
    expect(lines.reduce((sum, { amount }) => sum + amount, 0)).toBe(cash.balance);
  });

  test("resumes each account's stream", async () => {
    expect(Object.keys(stored.streams)).toContain(accounts.buyer);
    for (const [account, events] of Object.entries(stored.streams)) {
      const stream = await lenh.client({ account, key: keys.staff.key }).events('1');
      await stream.next(({ id }) => id === events.at(-1).id);
      stream.close();
      expect(stream.events.filter(({ id }) => id)).toMatchObject(events);
    }
  });

  test('answers a repeated call as it did, and places nothing', async () => {
    const before = await buyer.orders();
    for (const { request, answer } of stored.repeatable) {
      const { key, method, path, body, headers } = request;
      expect(await lenh.as(key).request(method, path, body, headers)).toMatchObject(answer);
    }
    expect(await buyer.orders()).toEqual(before);
  });

  test('keeps each key to its rights', async () => {
    expect((await buyer.get(`/v1/accounts/${accounts.seller}`)).status).toBe(403);
    expect((await lenh.as(keys.revoked.key).get('/v1/me')).status).toBe(401);
    expect((await ok(lenh.as(keys.client.key).get('/v1/me'))).readsPerSecond).toBe(100);
    const bot = await new Bot(lenh, keys.dnse, accounts.buyer).logIn();
    expect(await ok(bot.get('/accounts'))).toMatchObject({ custodyCode: accounts.buyer });
  });

  test('sends what the paused link kept, and trades on', async () => {
    const { id } = named.pending;
    const stream = await buyer.events(stored.streams[accounts.buyer].at(-1).id);
    await lenh.clock(DATABASES[name].resumeAt);
    await lenh.resume();
    await lenh.flush();
    await DATABASES[name].tradeOn({ lenh, order, named });
    await stream.next(({ data }) => data.id === id && data.status === 'OPEN');
    expect(await order('beingCancelled')).toMatchObject({ status: 'CANCELLED' });
    const replaced = await order('beingReplaced');
    expect(replaced.status).toBe('REPLACED');
    await lenh.street({ symbol: 'BSR', side: 'SELL', quantity: 200, price: 19_600 });
    const replacement = await buyer.order(replaced.replacedBy);
    expect(replacement).toMatchObject({ status: 'FILLED', averagePrice: 19_600 });
    await ok(buyer.post(`/put-throughs/${named.deal.id}/confirm`));
    await lenh.expectReconciled();
    expect(await ok(buyer.get(`/put-throughs/${named.deal.id}`))).toMatchObject({ filled: 20_000 });
  });

  test('writes the newest edition after the old tail, and replays both', async () => {
    for (const { shard, last } of tails) {
      const query = 'SELECT DISTINCT edition FROM exchange_journal WHERE shard = $1 AND seq > $2';
      expect(await lenh.sql(query, [shard, last])).toEqual([{ edition: NEWEST_EDITION }]);
    }
    await lenh.kill();
    await lenh.sql('UPDATE exchange_leases SET expires_at = 0');
    await lenh.restart();
    await lenh.expectReconciled();
  });

  test('takes collateral for the margin call', async () => {
    expect(await calls()).toMatchObject([{ account: accounts.called, futures: { blocked: true } }]);
    await lenh.transfer(accounts.called, { collateral: 100e6 });
    expect(await calls()).toMatchObject([{ futures: { shortfall: 0 } }]);
  });

  test('settles, lifts the call, makes the scheduled change, and reconciles', async () => {
    const { cash } = await buyer.summary();
    const { quantity, incoming } = await buyer.position('HPG');
    expect(incoming).toBeGreaterThan(40_000);
    await lenh.clock(`${FRIDAY}T09:40:00+07:00`);
    await lenh.expectReconciled();
    expect(await buyer.position('HPG')).toMatchObject({
      quantity: quantity + incoming,
      incoming: 0,
    });
    expect(await buyer.cash()).toMatchObject({ balance: cash.balance, held: 0 });
    expect(await calls()).toEqual([]);
    expect((await lenh.instrument('BSR')).status).toBe('HALTED');
    await lenh.street({ symbol: 'HPG', side: 'BUY', quantity: 100, price: 24_900 });
    expect((await buyer.sell('HPG', 100, 24_900)).status).toBe('FILLED');
    await lenh.expectReconciled();
  });
});
