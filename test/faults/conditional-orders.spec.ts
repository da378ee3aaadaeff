import { eventually, ok, startGateway, startLenh } from '../support/index.js';
import { openSession } from '../support/locks.js';
import { times } from '../support/scenes.js';

const ACCOUNTS = 20;
const EACH = 150;

test('stops fire once each and in order of entry, through kill -9 and with two gateways', async () => {
  const symbol = 'HPG';
  const lenh = await startLenh({
    instruments: [{ symbol, venue: 'HOSE', kind: 'STOCK', reference: 24_900 }],
  });
  const clients = await times(ACCOUNTS, () => lenh.openAccount({ cash: 1e10 }));
  const stop = {
    kind: 'STOP',
    symbol,
    side: 'BUY',
    quantity: 100,
    stopPrice: 25_000,
    when: '>=',
    type: 'LO',
    price: 24_000,
  };
  for (const client of clients)
    await times(EACH, () => ok(client.post('/conditional-orders', stop)));
  const other = await startGateway(lenh);
  const fired = async () => {
    const [{ count }] = await lenh.sql(
      `SELECT count(*)::int FROM conditional_orders WHERE status = 'TRIGGERED'`,
    );
    return count;
  };

  // The last stop cannot fire while it is locked, so the kill always comes before the end.
  const holder = await openSession(lenh.databaseUrl);
  await holder.query('BEGIN; SELECT FROM conditional_orders ORDER BY id DESC LIMIT 1 FOR UPDATE');
  const terms = { symbol, type: 'LO', quantity: 100, price: 25_000 };
  await lenh.street({ ...terms, side: 'SELL' });
  await ok(clients[0].place({ ...terms, side: 'BUY' }));
  while ((await fired()) === 0);
  await Promise.all([lenh.kill(), other.kill()]);
  expect(await fired()).toBeLessThan(ACCOUNTS * EACH);
  await holder.query('ROLLBACK');
  await Promise.all([lenh.restart(), other.restart()]);
  await eventually(async () => (await fired()) === ACCOUNTS * EACH);
  await lenh.flush();

  const rows = await lenh.sql('SELECT orders FROM conditional_orders ORDER BY id');
  const ids = rows.flatMap(({ orders }) => orders);
  expect(ids).toEqual([...new Set(ids)].sort((a, b) => a - b));
  expect((await lenh.board(symbol)).bids).toMatchObject([
    { price: 24_000, quantity: ACCOUNTS * EACH * 100 },
  ]);
  await lenh.expectReconciled();
});
