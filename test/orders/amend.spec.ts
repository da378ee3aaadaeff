// A paused link keeps our commands back while other brokers' orders go ahead, which stages each race.
import { ok, startLenh } from '../support/index.js';
import { newScene, refused, whilePaused } from '../support/scenes.js';

let lenh;

async function restingBuy(options = {}) {
  const scene = await newScene(lenh, { cash: 100e6, ...options });
  const original = await scene.client.buy(scene.symbol, 1000, 25_000);
  const amend = (change) => ok(scene.client.amend(original.id, change));
  const held = async () => (await scene.client.cash()).held;
  return { ...scene, original, amend, held };
}

beforeAll(async () => {
  lenh = await startLenh();
});
afterEach(() => lenh.expectReconciled());

test('the two orders are linked, never held in full, and time priority is lost', async () => {
  const { client, street, original, held } = await restingBuy();
  await street('BUY', 100, 25_000);
  const { id } = await whilePaused(lenh, async () => {
    const { status, body } = await client.amend(original.id, { quantity: 1200 });
    expect(status).toBe(202);
    expect(body).toMatchObject({ status: 'PENDING_NEW', replaces: original.id, quantity: 1200 });
    expect(await client.order(original.id)).toMatchObject({ status: 'OPEN', pending: 'REPLACE' });
    expect(await held()).toBe(30e6);
    return body;
  });
  await street('SELL', 100, 25_000);
  expect(await client.orders()).toMatchObject([
    { status: 'REPLACED', replacedBy: id, pending: null },
    { id, status: 'OPEN', filled: 0 },
  ]);
});

test('the quantity is the new total, with fills from before and during the amend', async () => {
  const { client, street, amend, held } = await restingBuy();
  await street('SELL', 200, 25_000);
  await whilePaused(lenh, async () => {
    expect((await amend({ quantity: 1500, price: 24_900 })).quantity).toBe(1300);
    await street('SELL', 300, 25_000);
  });
  expect(await client.orders()).toMatchObject([
    { status: 'REPLACED', quantity: 1000, filled: 500 },
    { status: 'OPEN', quantity: 1000, filled: 0, price: 24_900 },
  ]);
  expect(await held()).toBe(24.9e6);
});

test('fills that reach a lowered total leave nothing to send', async () => {
  const { symbol, client, street, amend, held } = await restingBuy();
  await whilePaused(lenh, async () => {
    await amend({ quantity: 400 });
    await street('SELL', 600, 25_000);
  });
  expect(await client.orders()).toMatchObject([
    { status: 'CANCELLED', filled: 600, replacedBy: null },
    { status: 'REJECTED', reason: 'QUANTITY_TOO_SMALL', filled: 0 },
  ]);
  expect([await held(), (await lenh.board(symbol)).bids]).toEqual([0, []]);
});

test('a full fill first sends no replacement, even for a higher total', async () => {
  const { client, street, amend, held } = await restingBuy();
  await whilePaused(lenh, async () => {
    await amend({ quantity: 2000 });
    await street('SELL', 1000, 25_000);
  });
  expect(await client.orders()).toMatchObject([{ status: 'FILLED' }, { status: 'REJECTED' }]);
  expect(await held()).toBe(0);
});

test('an amend that can no longer pass is refused before its original is cancelled', async () => {
  const { symbol, client, amend, held } = await restingBuy();
  await whilePaused(lenh, async () => {
    await amend({ price: 25_100 });
    await lenh.list([{ symbol, status: 'HALTED' }]);
  });
  expect(await client.orders()).toMatchObject([
    { status: 'OPEN', pending: null, reason: 'SYMBOL_HALTED' },
    { status: 'REJECTED', reason: 'SYMBOL_HALTED' },
  ]);
  expect(await held()).toBe(25_000_000);
});

test('an order that is amended before it has left never trades on its old terms', async () => {
  const { client, street, place } = await newScene(lenh, { shares: 1000 });
  await street('BUY', 300, 25_000);
  await whilePaused(lenh, async () => {
    const { id } = await ok(place('SELL', 1000, 25_000));
    await ok(client.amend(id, { price: 25_500 }));
  });
  expect(await client.orders()).toMatchObject([
    { status: 'REPLACED', filled: 0 },
    { status: 'OPEN', quantity: 1000, hold: { shares: 1000 } },
  ]);
});

test('the replacement of an order that has not left is checked again as it leaves', async () => {
  const { symbol, client, place } = await newScene(lenh, { cash: 100e6 });
  await whilePaused(lenh, async () => {
    await ok(client.amend((await ok(place('BUY', 1000, 25_000))).id, { quantity: 2000 }));
    await lenh.list([{ symbol, status: 'HALTED' }]);
  });
  expect(await client.orders()).toMatchObject([{ status: 'REPLACED' }, { status: 'REJECTED' }]);
  expect((await client.cash()).held).toBe(0);
});

test('a second amend is refused while one is pending, at either end of the chain', async () => {
  const { client, original, amend } = await restingBuy();
  const { id } = await whilePaused(lenh, async () => {
    const replacement = await amend({ price: 25_100 });
    await refused(client.amend(original.id, { price: 25_200 }), 422, 'CHANGE_PENDING');
    await refused(client.amend(replacement.id, { price: 25_200 }), 422, 'CHANGE_PENDING');
    return replacement;
  });
  await refused(client.amend(original.id, { price: 25_200 }), 422, 'ORDER_DONE');
  expect(await ok(client.amend(id, { price: 25_200 }))).toMatchObject({ replaces: id });
});

test.each(['original', 'replacement'])('cancelling the %s meanwhile ends both', async (which) => {
  const { client, original, amend, held } = await restingBuy();
  await whilePaused(lenh, async () => {
    const replacement = await amend({ quantity: 2000 });
    await ok(client.cancel({ original, replacement }[which].id));
    expect(await held()).toBe(25e6);
  });
  expect(await client.orders()).toMatchObject([{ status: 'CANCELLED' }, { status: 'CANCELLED' }]);
  expect(await held()).toBe(0);
});

test.each([
  [{ quantity: 300 }, ['QUANTITY_TOO_SMALL']],
  [{ quantity: 550 }, ['INVALID_LOT']],
  [{ price: 26_800 }, ['PRICE_OUT_OF_BAND']],
  [{ quantity: 50 }, ['INVALID_LOT', 'QUANTITY_TOO_SMALL']],
  [{ quantity: 5000, price: 25_010 }, ['INVALID_TICK', 'INSUFFICIENT_BUYING_POWER']],
])('with 300 filled, %j is refused as %j before any cancel is sent', async (change, codes) => {
  const { client, street, original } = await restingBuy();
  await street('SELL', 300, 25_000);
  const before = await client.orders();
  await refused(client.amend(original.id, change), 422, ...codes);
  await lenh.flush();
  expect(await client.orders()).toEqual(before);
});

test.each(['NATIVE', 'CANCEL_REPLACE'])(
  'no account meets its own order, under %s',
  async (amendMode) => {
    await lenh.settings({ amendMode });
    const { client, place } = await newScene(lenh, { cash: 1e9, shares: 1000 });
    const isWash = (call) => refused(call, 422, 'SELF_TRADE');
    const offer = await ok(place('SELL', 100, 26_750));
    await isWash(place('BUY', 100, 26_750));
    const bid = await ok(place('BUY', 100, 24_000));
    await lenh.flush();
    await isWash(client.amend(bid.id, { price: 26_750 }));
    await ok(client.amend(offer.id, { price: 25_000 }));
    await lenh.flush();
    await isWash(place('BUY', 100, 25_000));
    await whilePaused(lenh, async () => {
      const waiting = await ok(place('BUY', 100, 24_100));
      await ok(client.amend(waiting.id, { price: 24_500 }));
      await isWash(place('SELL', 100, 24_500));
    });
    expect(await client.trades()).toEqual([]);
  },
);

// Last, since the clock only moves forward.
test('a cancel that the exchange refuses keeps the original, and frees the extra hold', async () => {
  const { client, amend, held } = await restingBuy();
  await whilePaused(lenh, async () => {
    await amend({ quantity: 2000 });
    await lenh.clock('14:30');
  });
  expect(await client.orders()).toMatchObject([
    { status: 'OPEN', pending: null, reason: 'CHANGE_NOT_ALLOWED', replacedBy: null },
    { status: 'REJECTED', reason: 'CHANGE_NOT_ALLOWED' },
  ]);
  expect(await held()).toBe(25e6);
});
