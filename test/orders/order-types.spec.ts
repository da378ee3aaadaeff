import { AUCTION_BOOKS, AUCTION_LIMITS } from '../../libs/matching/test/auction-books.js';
import { ok } from '../support/index.js';
import {
  buy,
  expectCash,
  expectOrder,
  fills,
  refused,
  sell,
  sharedMarket,
} from '../support/market.js';

const market = sharedMarket({ shards: 2 });

test('every auction book shows its board, and crosses as it says', async () => {
  const { lenh } = market;
  await market.at('09:00');
  const enter = async ({ orders }) => {
    const symbol = await market.symbol(AUCTION_LIMITS);
    const ids = [];
    for (const [index, { price, ...order }] of orders.entries()) {
      const body = { ...order, symbol, price: price ?? undefined, account: `999C00000${index}` };
      ids.push((await ok(lenh.ops.post('/v1/admin/street/orders', body))).id);
    }
    return { symbol, ids };
  };
  const entered = await Promise.all(AUCTION_BOOKS.map(enter));
  await lenh.flush();
  for (const [index, { name, expected, bids, asks }] of AUCTION_BOOKS.entries()) {
    const board = await lenh.board(entered[index].symbol);
    expect({ name, ...board }).toMatchObject({ name, expected, bids, asks, last: null });
  }

  await market.at('09:15');
  const orders = await lenh.ops.all('/v1/admin/street/orders');
  for (const [index, { name, expected, trades }] of AUCTION_BOOKS.entries()) {
    const { symbol, ids } = entered[index];
    const tape = await ok(lenh.ops.get(`/v1/instruments/${symbol}/trades`));
    const prints = trades.map(({ quantity }) => ({ price: expected.price, quantity }));
    expect({ name, prints: tape.items }).toMatchObject({ name, prints });
    for (const [place, id] of ids.entries()) {
      const { type, quantity, filled, status } = orders.find((order) => order.id === id);
      const own = trades.filter((trade) => [trade.buy, trade.sell].includes(place + 1));
      expect(filled).toBe(own.reduce((sum, trade) => sum + trade.quantity, 0));
      if (type === 'ATO') expect(status).toBe(filled === quantity ? 'FILLED' : 'EXPIRED');
    }
  }
});

describe('market orders', () => {
  test('an MTL sweeps, rests a tick beyond its last fill, and is then an LO', async () => {
    await market.at('10:00');
    const symbol = await market.symbol({ reference: 50_000 });
    const client = await market.account();
    expect(await client.buy(symbol, 100, 'MTL')).toMatchObject({ status: 'CANCELLED' });
    await market.street('SELL', symbol, 100, 49_900);
    await market.street('SELL', symbol, 100, 49_950);
    const placed = await ok(client.place(buy(symbol, 300, 'MTL')));
    expect(placed).toMatchObject({ price: null, hold: { cash: 300 * 53_500 } });
    await market.lenh.flush();
    await expectOrder(client, placed, { filled: 200, price: 50_000, hold: { cash: 5_000_000 } });
    const replacement = await ok(client.amend(placed.id, { price: 49_000 }));
    await market.lenh.flush();
    await expectOrder(client, replacement, { status: 'OPEN', type: 'LO', quantity: 100 });

    await market.street('SELL', symbol, 100, 53_500);
    expect(await client.buy(symbol, 200, 'MTL')).toMatchObject({ filled: 100, price: 53_500 });
    await refused(client.place(buy(symbol, 100, 'MOK')), 'ORDER_TYPE_NOT_ALLOWED');
  });

  test('a MOK fills whole or not at all, and a MAK fills what it can', async () => {
    await market.at('10:00');
    const symbol = await market.symbol({ venue: 'HNX', foreignRoom: 1000 });
    const client = await market.account({ foreign: true });
    for (const price of [25_000, 25_100, 25_200]) await market.street('SELL', symbol, 100, price);
    expect(await client.buy(symbol, 400, 'MOK')).toMatchObject({ status: 'CANCELLED', filled: 0 });
    expect(await client.buy(symbol, 200, 'MOK')).toMatchObject({ averagePrice: 25_050 });
    expect(await client.buy(symbol, 400, 'MAK')).toMatchObject({ status: 'CANCELLED' });
    expect(await fills(client)).toEqual(['100@25000', '100@25100', '100@25200']);
    await expectCash(client, { held: 0 });
    expect(await market.room(symbol)).toBe(700);
  });
});

describe('a native amend', () => {
  beforeEach(async () => {
    await market.at('10:00');
    await market.settings({ amendMode: 'NATIVE' });
  });

  test('changes one term, and keeps its place only for a lower quantity', async () => {
    const symbol = await market.symbol({ foreignRoom: 1000 });
    const client = await market.account({ foreign: true });
    const raised = await client.buy(symbol, 100, 25_000);
    const repriced = await client.buy(symbol, 100, 24_900);
    const lowered = await client.buy(symbol, 300, 25_000);
    const untouched = await client.buy(symbol, 100, 25_000);
    const both = client.amend(raised.id, { price: 25_100, quantity: 200 });
    await refused(both, 'AMEND_PRICE_AND_QUANTITY');
    await refused(client.amend(raised.id, { quantity: 50 }), 'INVALID_LOT');
    await refused(client.amend(raised.id, { quantity: 600 }), 'FOREIGN_ROOM_EXCEEDED');
    expect(await ok(client.amend(raised.id, { quantity: 200 }))).toMatchObject({ id: raised.id });
    await ok(client.amend(repriced.id, { price: 25_000 }));
    await ok(client.amend(lowered.id, { quantity: 100 }));
    await market.street('SELL', symbol, 500, 25_000);
    const sequence = (await client.trades()).map(({ orderId }) => orderId);
    expect(sequence).toEqual([lowered.id, untouched.id, raised.id, repriced.id]);
    expect(await market.room(symbol)).toBe(500);
  });

  test.each([
    ['some fill first', 300, { price: 25_100 }, { price: 25_100, hold: { cash: 17_570_000 } }],
    ['all fill first', 1000, { quantity: 2000 }, { status: 'FILLED', quantity: 1000 }],
    [
      'more fill first than the new total',
      600,
      { quantity: 500 },
      { quantity: 1000, reason: 'QUANTITY_TOO_SMALL', hold: { cash: 10_000_000 } },
    ],
  ])('races with fills: %s', async (_, filled, change, result) => {
    const symbol = await market.symbol();
    const client = await market.account();
    const order = await client.buy(symbol, 1000, 25_000);
    await market.paused(async () => {
      await ok(client.amend(order.id, change));
      await refused(client.amend(order.id, change), 'CHANGE_PENDING');
      await market.street('SELL', symbol, filled, 25_000);
    });
    await expectOrder(client, order, { filled, pending: null, ...result });
  });

  test('is held at its worse terms while it waits, and a cancel overrides it', async () => {
    const symbol = await market.symbol();
    const client = await market.account({ cash: 26_000_000 });
    const order = await client.buy(symbol, 1000, 25_000);
    await refused(client.amend(order.id, { price: 26_050 }), 'INSUFFICIENT_BUYING_POWER');
    await market.paused(async () => {
      await ok(client.amend(order.id, { price: 26_000 }));
      await expectCash(client, { available: 0 });
      await ok(client.cancel(order.id));
      await expectCash(client, { available: 1_000_000 });
      await market.street('SELL', symbol, 400, 25_000);
    });
    await expectOrder(client, order, { status: 'CANCELLED', filled: 400 });
    await expectCash(client, { balance: 16_000_000, held: 0 });
  });
});

test("a replacement may use its original's room, unless the room is overdrawn", async () => {
  await market.at('10:00');
  const symbol = await market.symbol({ foreignRoom: 1000 });
  const client = await market.account({ foreign: true });
  const original = await client.buy(symbol, 1000, 25_000);
  const order = await ok(client.amend(original.id, { price: 25_100 }));
  await market.lenh.flush();
  await market.lenh.list([{ symbol, foreignRoom: 400 }]);
  await market.lenh.flush();
  expect(await market.room(symbol)).toBe(0);
  const violation = await refused(
    client.amend(order.id, { price: 25_200 }),
    'FOREIGN_ROOM_EXCEEDED',
  );
  expect(violation.nearest).toEqual([400]);
  await expectOrder(client, order, { status: 'OPEN' });
  const smaller = await ok(client.amend(order.id, { quantity: 400 }));
  await market.lenh.flush();
  await expectOrder(client, smaller, { status: 'OPEN', quantity: 400 });
});

test('only staff use the emergency channel, and an order is amended through its own', async () => {
  await market.at('10:00');
  const symbol = await market.symbol();
  const client = await market.account();
  const { key } = await market.lenh.newKey('STAFF');
  const staff = market.lenh.client({ account: client.account, key });
  const channel = 'EMERGENCY';
  expect((await client.place({ ...buy(symbol, 100, 25_000), channel })).status).toBe(403);
  const byPhone = await ok(staff.place({ ...buy(symbol, 100, 25_000), channel }));
  const online = await client.buy(symbol, 100, 25_000);
  await refused(client.amend(byPhone.id, { price: 25_100 }), 'WRONG_CHANNEL');
  await refused(staff.amend(online.id, { price: 25_100, channel }), 'WRONG_CHANNEL');
  const replacement = await ok(staff.amend(byPhone.id, { price: 25_100, channel }));
  await market.lenh.flush();
  await ok(client.cancel(replacement.id));
  await market.lenh.flush();
  await expectOrder(client, replacement, { status: 'CANCELLED', channel });
});

test('in the closing auction nothing changes, and only orders entered in it clash', async () => {
  await market.at('14:29:59');
  const [symbol, other] = [await market.symbol(), await market.symbol()];
  const client = await market.account({ shares: { [symbol]: 200, [other]: 100 } });
  const carried = await client.buy(symbol, 100, 24_000);
  const amended = await client.buy(other, 100, 24_000);
  await market.paused(async () => {
    await ok(client.amend(amended.id, { price: 24_500 }));
    await market.at('14:30');
  });
  await expectOrder(client, amended, { status: 'OPEN', reason: 'CHANGE_NOT_ALLOWED' });
  await refused(client.cancel(carried.id), 'CHANGE_NOT_ALLOWED');
  await refused(client.amend(carried.id, { quantity: 200 }), 'CHANGE_NOT_ALLOWED');
  await refused(client.place(buy(symbol, 100, 'MTL')), 'ORDER_TYPE_NOT_ALLOWED');
  expect(await client.sell(symbol, 100, 26_000)).toMatchObject({ status: 'OPEN' });
  await refused(client.place(buy(symbol, 100, 'ATC')), 'OPPOSITE_ORDER');
  await refused(client.place(buy(symbol, 10, 25_000)), 'OPPOSITE_ORDER');

  const atOnce = [buy(other, 100, 'ATC'), sell(other, 100, 'ATC')].map((it) => client.place(it));
  expect((await Promise.all(atOnce)).map(({ status }) => status).sort()).toEqual([202, 422]);
});

test('PLO orders gather until 14:55, then match on arrival, all at the close', async () => {
  await market.at('14:30');
  const [symbol, quiet] = await Promise.all([1, 2].map(() => market.symbol({ venue: 'HNX' })));
  const client = await market.account();
  await market.print(symbol, 100, 25_500);
  await market.print(quiet, 10, 25_500);
  await refused(client.place(buy(symbol, 100, 'PLO')), 'ORDER_TYPE_NOT_ALLOWED');
  await refused(client.place(buy(symbol, 100, 0)), 'PRICE_OUT_OF_BAND');

  await market.at('14:45');
  await refused(client.place(buy(quiet, 100, 'PLO')), 'NO_PRICE_ESTABLISHED');
  await refused(client.place(buy(symbol, 10, 'PLO')), 'ORDER_TYPE_NOT_ALLOWED');
  await refused(client.place(buy(symbol, 100, 25_500)), 'ORDER_TYPE_NOT_ALLOWED');
  const first = await client.buy(symbol, 200, 'PLO');
  const second = await client.buy(symbol, 300, 0);
  expect(second).toMatchObject({ type: 'PLO', price: null, hold: { cash: 7_650_000 } });
  await refused(client.cancel(first.id), 'CHANGE_NOT_ALLOWED');
  await refused(client.amend(first.id, { quantity: 100 }), 'CHANGE_NOT_ALLOWED');
  await market.street('SELL', symbol, 300, 'PLO');
  expect(await fills(client)).toEqual([]);
  await market.at('14:55');
  expect(await fills(client)).toEqual(['200@25500', '100@25500']);
  await market.street('SELL', symbol, 100, 'PLO');
  await market.at('15:00');
  await expectOrder(client, second, { status: 'EXPIRED', filled: 200, awaitingRelease: false });
  await expectCash(client, { held: 0 });
});

test("odd lots have their own book, and an ATO's rest frees its hold at once", async () => {
  await market.at('08:00');
  const symbol = await market.symbol();
  const client = await market.account({ shares: { [symbol]: 100 } });
  await refused(client.place(buy(symbol, 50, 'ATO')), 'ORDER_TYPE_NOT_ALLOWED');
  const mixed = await refused(client.place(buy(symbol, 150, 25_000)), 'INVALID_LOT');
  expect(mixed.detail).toContain('100 and 50');
  const round = await client.buy(symbol, 100, 'ATO');
  const odd = await client.buy(symbol, 50, 26_000);
  await refused(client.place(sell(symbol, 100, 26_500)), 'OPPOSITE_ORDER');
  await market.street('SELL', symbol, 30, 25_500);
  await market.at('09:00');
  expect((await market.lenh.board(symbol, 'ODD')).expected).toEqual({
    price: 26_000,
    quantity: 30,
  });
  await refused(client.cancel(odd.id), 'CHANGE_NOT_ALLOWED');

  await market.at('09:15');
  await expectOrder(client, round, { status: 'EXPIRED', filled: 0, awaitingRelease: false });
  await expectCash(client, { held: 20 * 26_000 });
  await refused(client.amend(odd.id, { quantity: 100 }), 'INVALID_LOT');
  await market.street('SELL', symbol, 100, 25_000);
  await market.street('SELL', symbol, 20, 25_000);
  expect(await fills(client)).toEqual(['30@26000', '20@26000']);
  expect(await market.lenh.board(symbol)).toMatchObject({ last: null, volume: 0 });
  await market.at('15:15');
  expect(await market.lenh.instrument(symbol)).toMatchObject({ reference: 25_000 });
});
