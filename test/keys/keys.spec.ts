import { eventually, ok, OPS_KEY, startLenh } from '../support/index.js';
import { newScene, refused, times } from '../support/scenes.js';

let lenh;

const statuses = (answers) => answers.map(({ status }) => status);

beforeAll(async () => {
  lenh = await startLenh();
});

describe('keys', () => {
  test('without a valid one only health and the docs answer', async () => {
    for (const key of [null, 'wrong', `${OPS_KEY}x`]) {
      await refused(lenh.as(key).get('/v1/market'), 401, 'UNAUTHENTICATED');
    }
    const paths = ['/healthz', '/readyz', '/docs', '/openapi.json'];
    const answers = await Promise.all(paths.map((path) => lenh.as(null).get(path)));
    expect(statuses(answers)).toEqual([200, 200, 200, 200]);
  });

  test('each role reaches its own routes and no others', async () => {
    const { client } = await newScene(lenh);
    const other = await lenh.openAccount();
    const keys = [client, await lenh.newKey('STAFF'), lenh.ops];
    for (const [path, expected] of [
      ['/v1/instruments', [200, 200, 200]],
      [`/v1/accounts/${client.account}`, [200, 200, 200]],
      [`/v1/accounts/${other.account}`, [403, 200, 200]],
      [`/v1/accounts/${other.account}/trades`, [403, 200, 200]],
      ['/v1/accounts/001C404404', [403, 404, 404]],
      ['/v1/accounts/001C404404/orders', [403, 404, 404]],
      ['/v1/accounts/001C404404/events', [403, 404, 404]],
      ['/v1/staff/orders', [403, 200, 200]],
      ['/v1/admin/reconciliation', [403, 403, 200]],
      ['/v1/%61dmin/keys', [403, 403, 200]],
    ]) {
      const answers = await Promise.all(keys.map((key) => key.get(path)));
      expect([path, statuses(answers)]).toEqual([path, expected]);
    }
  });

  test('only staff use the emergency channel', async () => {
    const { symbol, client } = await newScene(lenh, { cash: 1e9 });
    const staff = lenh.client({ account: client.account, key: (await lenh.newKey('STAFF')).key });
    const order = { symbol, side: 'BUY', quantity: 100, price: 25_000, channel: 'emergency' };
    await refused(client.place(order), 403, 'FORBIDDEN');
    expect((await ok(staff.place(order))).channel).toBe('EMERGENCY');
  });

  test('a revoked one stops at once, and so does its stream', async () => {
    const { account } = await lenh.openAccount();
    const key = await lenh.newKey('CLIENT', { accounts: [account] });
    const stream = await key.stream(`/v1/accounts/${account}/events`);
    await ok(lenh.ops.delete(`/v1/admin/keys/${key.id}`));
    await refused(key.get(`/v1/accounts/${account}`), 401, 'UNAUTHENTICATED');
    await eventually(() => stream.ended);
  });

  test('the rate is 50 for a client, and unlimited for staff and ops', async () => {
    const keys = await Promise.all(['CLIENT', 'STAFF', 'OPS'].map((role) => lenh.newKey(role)));
    const views = await Promise.all(keys.map((key) => ok(key.get('/v1/me'))));
    expect(views.map(({ ordersPerSecond }) => ordersPerSecond)).toEqual([50, null, null]);
  });

  test('the rate refuses orders, never a cancel, and its 429 is not kept as an answer', async () => {
    const { client, place } = await newScene(lenh, { cash: 1e9, ordersPerSecond: 2 });
    const send = (n) => place('BUY', 100, 25_000, { 'idempotency-key': `rate-${n}` });
    const answers = await times(30, send);
    const taken = answers.filter(({ status }) => status === 202);
    const limited = answers.findIndex(({ status }) => status === 429);
    expect(taken.length).toBeGreaterThanOrEqual(2);
    await refused(answers[limited], 429, 'RATE_LIMITED');
    expect(answers[limited].headers['retry-after']).toBe('1');
    await Promise.all(taken.map(({ body }) => ok(client.cancel(body.id))));
    await eventually(async () => (await send(limited)).status === 202);
  });

  test('none is kept in the database or written to the logs, which are JSON', async () => {
    const { client, place } = await newScene(lenh, { cash: 1e9 });
    const request = { role: 'STAFF', name: 'S' };
    const { key } = await ok(lenh.ops.post('/v1/admin/keys', request, { 'idempotency-key': 'k' }));
    // A failing statement is logged, and an error of PostgreSQL's can quote a whole request.
    await lenh.sql('ALTER TABLE orders ADD CONSTRAINT no_77 CHECK (quantity <> 77)');
    await refused(place('BUY', 77, 25_000), 500, 'INTERNAL_ERROR');
    await eventually(() => lenh.process.logs.some(({ level }) => level === 'error'));
    const [{ stored }] = await lenh.sql(
      `SELECT schema_to_xml('public', true, false, '') AS stored`,
    );
    const { stderr, stdout, logs } = lenh.process;
    expect(stored).toContain(client.account);
    expect(logs).toHaveLength(stderr.trim().split('\n').length);
    for (const secret of [key, client.key, OPS_KEY]) {
      expect([stored, stderr, stdout].filter((text) => text.includes(secret))).toHaveLength(0);
    }
  });
});

test('a request that the database refuses does not fail its neighbours', async () => {
  const { place } = await newScene(lenh, { cash: 1e9 });
  await lenh.sql('ALTER TABLE orders ADD CONSTRAINT no_13 CHECK (quantity <> 13)');
  const answers = await times(30, (n) => place('BUY', n + 1, 25_000));
  expect(statuses(answers)).toEqual(answers.map((_, n) => (n + 1 === 13 ? 500 : 202)));
});

test('it all reconciles', () => lenh.expectReconciled());
