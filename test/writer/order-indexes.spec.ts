import { ok, startLenh } from '../support/index.js';
import { newScene } from '../support/scenes.js';

const PRICE = 25_000;
let lenh;

beforeAll(async () => {
  lenh = await startLenh();
});

afterEach(() => lenh.expectReconciled());

async function indexedOf({ account }) {
  const ids = async (condition) => {
    const text = `SELECT id::text FROM orders WHERE ${condition} AND account = $1 ORDER BY orders.id`;
    return (await lenh.sql(text, [account])).map(({ id }) => id);
  };
  return { live: await ids('live'), waiting: await ids('ticket >= 0') };
}

test('the indexes follow an order through a pause, an amend and a cancel', async () => {
  const { symbol, client, place } = await newScene(lenh, { cash: 1e9 });
  const resting = await client.buy(symbol, 100, PRICE);
  await ok(lenh.ops.post('/v1/admin/link/pause'));
  const { id } = await ok(place('BUY', 100, PRICE));
  const withdrawn = await ok(place('BUY', 100, PRICE));
  await ok(client.cancel(withdrawn.id));
  await ok(client.amend(resting.id, { price: PRICE - 100 }));
  await ok(client.cancel(resting.id));
  expect(await indexedOf(client)).toEqual({ live: [resting.id, id], waiting: [resting.id, id] });
  await ok(lenh.ops.post('/v1/admin/link/resume'));
  await lenh.flush();
  expect(await indexedOf(client)).toEqual({ live: [id], waiting: [] });
});

test('every column of the busy tables asks for a small sample', async () => {
  const greedy = await lenh.sql(
    `SELECT attrelid::regclass::text, attname FROM pg_attribute
     WHERE attnum > 0 AND NOT attisdropped AND coalesce(attstattarget, -1) NOT BETWEEN 0 AND 10
       AND attrelid = ANY ($1::regclass[])`,
    [
      [
        'accounts',
        'positions',
        'orders',
        'trades',
        'ledger',
        'account_events',
        'stored_answers',
        'audit',
      ],
    ],
  );
  expect(greedy).toEqual([]);
});
