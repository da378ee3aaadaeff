// Kinds of fault that other order systems have shipped, each with the right result.
import { ok, startLenh } from '../support/index.js';
import { newScene, refused, whilePaused } from '../support/scenes.js';
import { expectVietnamTime, SUNDAY_NIGHT } from '../support/vietnam-time.js';

let lenh;

describe('in one process, on a host in Los Angeles', () => {
  beforeAll(async () => {
    lenh = await startLenh({ clock: SUNDAY_NIGHT, env: { TZ: 'America/Los_Angeles' } });
  });
  afterAll(() => lenh.expectReconciled());

  test("the day and the phase are Vietnam's", () => expectVietnamTime(lenh));

  test('a replacement is for what the original left unfilled', async () => {
    const { symbol, client, street } = await newScene(lenh, { cash: 100e6 });
    const original = await client.buy(symbol, 1000, 25_000);
    const { id } = await whilePaused(lenh, async () => {
      const replacement = await ok(client.amend(original.id, { price: 25_100 }));
      await street('SELL', 300, 25_000);
      return replacement;
    });
    expect(await client.order(original.id)).toMatchObject({ status: 'REPLACED', filled: 300 });
    expect(await client.order(id)).toMatchObject({ status: 'OPEN', quantity: 700, filled: 0 });
    await street('SELL', 2000, 25_000);
    expect(await client.position(symbol)).toMatchObject({ incoming: 1000 });
  });

  test('an original that fills first leaves no replacement and no hold', async () => {
    const { symbol, client, street } = await newScene(lenh, { cash: 100e6 });
    const original = await client.buy(symbol, 1000, 25_000);
    const { id } = await whilePaused(lenh, async () => {
      const replacement = await ok(client.amend(original.id, { price: 25_100 }));
      await street('SELL', 1000, 25_000);
      return replacement;
    });
    expect(await client.order(original.id)).toMatchObject({ status: 'FILLED', pending: null });
    expect(await client.order(id)).toMatchObject({ status: 'REJECTED', reason: 'ORDER_DONE' });
    expect(await client.cash()).toMatchObject({ balance: 75e6, held: 0 });
  });

  test('a refused amend leaves the original its status, hold and place', async () => {
    const { symbol, client, street } = await newScene(lenh, { cash: 25e6 });
    const order = await client.buy(symbol, 1000, 25_000);
    await street('BUY', 1000, 25_000);
    await refused(client.amend(order.id, { quantity: 2000 }), 422, 'INSUFFICIENT_BUYING_POWER');
    expect(await client.order(order.id)).toEqual(order);
    expect((await client.cash()).held).toBe(25e6);
    await street('SELL', 1000, 25_000);
    expect((await client.order(order.id)).status).toBe('FILLED');
  });

  test.each([
    ['SELL', { price: 25_500 }],
    ['BUY', { price: 24_900 }],
    ['BUY', { quantity: 900 }],
  ])("a %s's own hold does not count against the amend %j", async (side, change) => {
    const { client, place } = await newScene(lenh, { cash: 25e6, shares: 1000 });
    const order = await ok(place(side, 1000, 25_000));
    const { id } = await ok(client.amend(order.id, change));
    await lenh.flush();
    expect(await client.order(id)).toMatchObject({ status: 'OPEN', ...change });
  });

  test('an amend is refused if the worst way that its race can go cannot be paid for', async () => {
    const { symbol, client } = await newScene(lenh, { cash: 26.4e6 });
    const { id } = await client.buy(symbol, 1000, 26_000);
    const amend = client.amend(id, { quantity: 1100, price: 24_000 });
    await refused(amend, 422, 'INSUFFICIENT_BUYING_POWER');
  });

  test('the fee on split fills is the fee on their sum', async () => {
    const options = { cash: 2_000_997, feePpm: 1500, instrument: { reference: 9990 } };
    const { symbol, client, street } = await newScene(lenh, options);
    const { id } = await client.buy(symbol, 200, 9990);
    await street('SELL', 100, 9990);
    await street('SELL', 100, 9990);
    expect((await client.order(id)).status).toBe('FILLED');
    expect((await client.trades()).map(({ fee }) => fee)).toEqual([1499, 1498]);
    expect(await client.cash()).toMatchObject({ balance: 0, held: 0 });
  });

  test.each([0, 100])(
    'a cancel before the acknowledgement ends the order, with %i on offer',
    async (offered) => {
      const { client, street, place } = await newScene(lenh, { cash: 25e6 });
      if (offered) await street('SELL', offered, 25_000);
      const { id } = await ok(place('BUY', 100, 25_000));
      await client.cancel(id);
      await lenh.flush();
      const status = offered ? 'FILLED' : 'CANCELLED';
      expect(await client.order(id)).toMatchObject({ status, pending: null });
      expect((await client.cash()).held).toBe(0);
    },
  );

  test.each([0, 100])(
    'a cancel of an order that has not left ends it, with %i on offer',
    async (offered) => {
      const { client, street, place } = await newScene(lenh, { cash: 25e6 });
      if (offered) await street('SELL', offered, 25_000);
      const cancelling = await whilePaused(lenh, async () => {
        return ok(client.cancel((await ok(place('BUY', 100, 25_000))).id));
      });
      expect(cancelling).toMatchObject({ status: 'CANCELLED', pending: null });
      expect(await client.order(cancelling.id)).toMatchObject({ status: 'CANCELLED', filled: 0 });
      expect((await client.cash()).held).toBe(0);
    },
  );

  test("an amend is checked against its new price's own tick", async () => {
    const low = await newScene(lenh, { cash: 25e6 });
    const order = await low.client.buy(low.symbol, 100, 25_000);
    await refused(low.client.amend(order.id, { price: 25_030 }), 422, 'INVALID_TICK');

    const high = await newScene(lenh, { cash: 25e6, instrument: { reference: 50_000 } });
    const first = await high.client.buy(high.symbol, 100, 50_000);
    const second = await ok(high.client.amend(first.id, { price: 49_950 }));
    await lenh.flush();
    await refused(high.client.amend(second.id, { price: 50_050 }), 422, 'INVALID_TICK');
  });

  test('a sale needs no cash, even with a fee to pay', async () => {
    const { symbol, client, street } = await newScene(lenh, { shares: 1000, feePpm: 1500 });
    await street('BUY', 1000, 25_000);
    expect((await client.sell(symbol, 1000, 25_000)).status).toBe('FILLED');
    expect(await client.cash()).toMatchObject({ balance: 0, incoming: 24_937_500 });
  });

  test('an order for an unknown account never reaches the exchange', async () => {
    const { symbol, client } = await newScene(lenh);
    const order = { symbol, side: 'BUY', type: 'LO', quantity: 100, price: 25_000 };
    await refused(lenh.ops.post('/v1/accounts/001C404404/orders', order), 404, 'NOT_FOUND');
    await refused(client.post('/v1/accounts/001C404404/orders', order), 403, 'FORBIDDEN');
    await lenh.flush();
    expect((await lenh.board(symbol)).bids).toEqual([]);
  });

  test('buying power counts the fee, and its largest order is accepted', async () => {
    const { symbol, client, place } = await newScene(lenh, { cash: 25e6, feePpm: 1500 });
    await refused(place('BUY', 1000, 25_000), 422, 'INSUFFICIENT_BUYING_POWER');
    const { maxBuy } = await ok(client.get(`/buying-power?symbol=${symbol}&price=25000`));
    expect(maxBuy).toBe(900);
    expect((await client.buy(symbol, maxBuy, 25_000)).status).toBe('OPEN');
  });

  test('a symbol with no reference price is refused by name', async () => {
    const { symbol, place } = await newScene(lenh, { cash: 25e6, instrument: { reference: null } });
    const { detail } = await refused(place('BUY', 100, 25_000), 422, 'NO_REFERENCE_PRICE');
    expect(detail).toContain(symbol);
  });

  test('a sweep stops at its limit, and the rest stays in the book', async () => {
    const { symbol, client, street } = await newScene(lenh, { shares: 200 });
    await street('BUY', 100, 25_000);
    await street('BUY', 100, 24_900);
    const order = await client.sell(symbol, 200, 25_000);
    expect(order).toMatchObject({ status: 'PARTIALLY_FILLED', filled: 100 });
    expect(await lenh.board(symbol)).toMatchObject({
      bids: [{ price: 24_900, quantity: 100 }],
      asks: [{ price: 25_000, quantity: 100 }],
    });
  });

  test('a fill at a better price frees the spare cash', async () => {
    const { symbol, client, street } = await newScene(lenh, { cash: 2_550_000 });
    await street('SELL', 100, 25_000);
    expect((await client.buy(symbol, 100, 25_500)).averagePrice).toBe(25_000);
    expect(await client.cash()).toMatchObject({ balance: 50_000, available: 50_000 });
  });

  test.each([25, 25.5])(
    'the price %d gets a hint about units, and is not rescaled',
    async (price) => {
      const { client, place } = await newScene(lenh, { cash: 25e6 });
      const { status, body } = await place('BUY', 100, price);
      expect([status, body.code]).toEqual([422, 'PRICE_OUT_OF_BAND']);
      expect(body.detail).toContain('not thousands');
      expect(await client.orders()).toEqual([]);
    },
  );

  test('a price that really is below 1,000 is accepted', async () => {
    const { symbol, client } = await newScene(lenh, { cash: 25e6, instrument: { reference: 900 } });
    expect(await client.buy(symbol, 100, 900)).toMatchObject({ status: 'OPEN', price: 900 });
  });

  test('an order that a paused link keeps overnight is held until it is rejected as late', async () => {
    const { client, place } = await newScene(lenh, { cash: 25e6 });
    const { id } = await whilePaused(lenh, async () => {
      const order = await ok(place('BUY', 1000, 25_000));
      await lenh.clock('2026-12-22T09:20:00+07:00');
      expect((await client.order(order.id)).status).toBe('PENDING_NEW');
      expect((await client.cash()).held).toBe(25e6);
      return order;
    });
    expect(await client.order(id)).toMatchObject({ status: 'REJECTED', reason: 'LATE' });
    expect((await client.cash()).held).toBe(0);
  });
});
