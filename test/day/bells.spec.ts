import pg from 'pg';
import { eventually, ok, startLenh } from '../support/index.js';
import { buy, sell } from '../support/market.js';
import { times } from '../support/scenes.js';

/** More than two slices of a sweep. */
const CROWD = 2100;
const PRICE = 25_000;
let lenh;
let early;
let late;
let seller;

async function placeMany(client, order) {
  for (let placed = 0; placed < CROWD; placed += 100)
    await times(100, () => ok(client.place(order)));
}

async function ring(time, during) {
  const ringing = lenh.clock(time);
  await eventually(async () => (await lenh.market()).now.includes(`T${time}`));
  return during().finally(() => ringing);
}

beforeAll(async () => {
  const instruments = ['AAA', 'ZZZ'].map((symbol) => ({
    symbol,
    venue: 'HNX',
    kind: 'STOCK',
    reference: PRICE,
  }));
  lenh = await startLenh({ clock: '2026-12-21T08:59:00+07:00', instruments });
  early = await lenh.openAccount({ cash: 2 * CROWD * 100 * PRICE, feePpm: 0 });
  late = await lenh.openAccount({ cash: 200 * PRICE, feePpm: 0 });
  seller = await lenh.openAccount({ shares: { AAA: 1e6, ZZZ: 100 }, feePpm: 0 });
});

afterEach(() => lenh.expectReconciled());

test("an order placed while the night's queue leaves goes behind it", async () => {
  await placeMany(early, buy('AAA', 100, PRICE));
  const joined = await ring('09:00', () => ok(late.place(buy('AAA', 100, PRICE))));
  await seller.sell('AAA', CROWD * 100, PRICE);
  expect(await early.orders('?status=FILLED')).toHaveLength(CROWD);
  expect(await late.order(joined.id)).toMatchObject({ status: 'OPEN', filled: 0 });
  await seller.sell('AAA', 100, PRICE);
});

test('an expired order is released as soon as it is asked for, ahead of the others', async () => {
  await placeMany(early, buy('AAA', 100, PRICE));
  const own = await late.buy('ZZZ', 100, PRICE);
  await lenh.clock('14:44');
  const request = { account: late.account, reason: 'The client asked' };
  const answer = await ring('14:45', () => ok(lenh.ops.post('/v1/staff/releases', request)));
  expect(answer.released).toEqual([own.id]);
  expect(await late.cash()).toMatchObject({ available: 100 * PRICE });
});

test('an account is settled when it is touched, while the sweep is held up', async () => {
  await lenh.clock('2026-12-23T12:59:00+07:00');
  const blocker = new pg.Client(lenh.databaseUrl);
  await blocker.connect();
  await blocker.query('BEGIN');
  // The sweep locks accounts in order, so it stops at this one, which is the first.
  await blocker.query('SELECT FROM accounts WHERE account = $1 FOR UPDATE', [early.account]);
  await ring('13:00', async () => {
    try {
      expect(await late.position('AAA')).toMatchObject({ sellable: 100, incoming: 0 });
      await ok(late.place(sell('AAA', 100, PRICE)));
      expect(await lenh.sql('SELECT accounts_swept FROM gateway_state')).toEqual([
        { accounts_swept: false },
      ]);
    } finally {
      await blocker.end();
    }
  });
  expect(await early.position('AAA')).toMatchObject({ sellable: CROWD * 100 });
});
