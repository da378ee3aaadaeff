import { confirm, expectDeal, parties } from '../put-throughs/deals.js';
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

const market = sharedMarket();
const admin = (path, body?) => ok(market.lenh.ops.post(`/v1/admin${path}`, body));
const killSwitch = (engaged, rest = {}) =>
  admin('/kill-switch', { engaged, reason: 'drill', ...rest });
const suspend = ({ account }) => admin(`/accounts/${account}/suspend`, {});
const scene = (instrument = {}, account = {}) =>
  Promise.all([market.symbol(instrument), market.account(account)]);

afterEach(async () => {
  await killSwitch(false, { cancelOpen: true });
  await market.lenh.resume();
});

const STOPS = [
  ['suspension', 'ACCOUNT_SUSPENDED', suspend],
  ['the kill switch', 'TRADING_STOPPED', () => killSwitch(true)],
];

describe('what has not left the gateway does not trade', () => {
  beforeAll(() => market.at('09:20'));

  test('after a suspension and the kill switch with cancel-all', async () => {
    const [symbol, client] = await scene();
    await market.street('SELL', symbol, 100, 25_000);
    const order = await market.paused(async () => {
      const placed = await ok(client.place(buy(symbol, 100, 25_000)));
      await suspend(client);
      const counts = await killSwitch(true, { cancelOpen: true });
      expect(counts).toMatchObject({ cancelled: 1, pending: 0, notCancelled: 0 });
      return placed;
    });
    await expectOrder(client, order, { status: 'CANCELLED', filled: 0 });
  });

  test.each(STOPS)('an order and an amend, after %s alone', async (_, reason, stop) => {
    const [symbol, client] = await scene();
    await market.street('SELL', symbol, 200, 25_000);
    const resting = await client.buy(symbol, 100, 24_000);
    const order = await market.paused(async () => {
      await ok(client.amend(resting.id, { price: 25_000 }));
      const placed = await ok(client.place(buy(symbol, 100, 25_000)));
      await stop(client);
      return placed;
    });
    await expectOrder(client, order, { status: 'REJECTED', reason });
    await expectOrder(client, resting, { status: 'OPEN', price: 24_000, pending: null, reason });
    await expectCash(client, { held: 2_400_000 });
  });

  test.each(STOPS)('a put-through and a confirmation, after %s', async (_, reason, stop) => {
    const { buyer, seller, start, offer } = await parties(market);
    const open = await start('SELL');
    const kept = await market.paused(async () => {
      await ok(confirm(buyer, open));
      const started = await ok(offer('BUY'));
      await stop(buyer);
      return started;
    });
    await expectDeal(buyer, kept, { status: 'REJECTED', reason });
    await expectDeal(buyer, open, { status: 'OPEN', pending: null, reason });
    await expectCash(buyer, { held: 0 });
    expect(await fills(seller)).toEqual([]);
  });

  test("a suspended seller's open put-through, until the suspension is lifted", async () => {
    const { buyer, seller, start, flushed } = await parties(market);
    const deal = await start('SELL');
    await market.paused(async () => {
      await ok(confirm(buyer, deal));
      await suspend(seller);
    });
    await refused(confirm(buyer, deal), 'INVALID_COUNTERPARTY');
    expect(await fills(seller)).toEqual([]);
    await admin(`/accounts/${seller.account}/resume`, {});
    await flushed(confirm(buyer, deal));
    await expectDeal(seller, deal, { status: 'FILLED' });
  });

  test('our put-through with another broker, under the kill switch', async () => {
    const { seller, start } = await parties(market);
    const deal = await start('SELL', { counterparty: '777C000001' });
    await killSwitch(true);
    const path = `/v1/admin/street/put-throughs/${deal.id}/confirm`;
    await refused(market.lenh.ops.post(path), 'TRADING_STOPPED');
    await expectDeal(seller, deal, { status: 'OPEN' });
  });

  test('the kill switch counts a cancel only once it is confirmed', async () => {
    const [symbol, client] = await scene();
    const order = await client.buy(symbol, 100, 24_000);
    await market.paused(async () => {
      expect(await killSwitch(true, { cancelOpen: true })).toMatchObject({
        cancelled: 0,
        pending: 1,
      });
    });
    await expectOrder(client, order, { status: 'CANCELLED' });
    await killSwitch(false);
    await client.buy(symbol, 100, 24_000);
    expect(await killSwitch(true, { cancelOpen: true })).toMatchObject({
      cancelled: 1,
      pending: 0,
    });
  });
});

describe('an amend that must fail leaves its original alone', () => {
  test('an odd lot in a symbol that has become restricted', async () => {
    const [symbol, client] = await scene();
    const order = await client.buy(symbol, 50, 24_000);
    await market.lenh.list([{ symbol, status: 'RESTRICTED' }]);
    await market.at('09:31');
    await refused(client.amend(order.id, { quantity: 60 }), 'RESTRICTED_SYMBOL');
    await expectOrder(client, order, { status: 'OPEN', pending: null });
  });

  test('an order carried into an auction in which the account is on the other side', async () => {
    const symbol = await market.symbol();
    const client = await market.account({ shares: { [symbol]: 100 } });
    const order = await client.buy(symbol, 100, 24_000);
    await market.lenh.list([{ symbol, status: 'RESTRICTED' }]);
    await client.sell(symbol, 100, 26_000);
    await refused(client.amend(order.id, { price: 24_100 }), 'OPPOSITE_ORDER');
  });

  test('a larger foreign buy whose room has gone while it waited', async () => {
    const [symbol, client] = await scene({ foreignRoom: 1000 }, { foreign: true });
    const order = await client.buy(symbol, 100, 24_000);
    await market.paused(async () => {
      await ok(client.amend(order.id, { quantity: 1000 }));
      await market.lenh.list([{ symbol, foreignRoom: 500 }]);
    });
    await expectOrder(client, order, { status: 'OPEN', reason: 'FOREIGN_ROOM_EXCEEDED' });
  });
});

describe('a cancel that was accepted does not lapse', () => {
  test('in a pause that ends in the locked part of a PCA round', async () => {
    await market.at('10:01');
    const [symbol, client] = await scene({ status: 'RESTRICTED' });
    const order = await client.buy(symbol, 100, 24_000);
    await market.paused(async () => {
      await ok(client.cancel(order.id));
      await market.at('10:12');
    });
    await expectOrder(client, order, { status: 'OPEN', pending: 'CANCEL' });
    await market.at('10:15');
    await expectOrder(client, order, { status: 'CANCELLED' });
  });

  test('in a pause that ends at lunch, nor when a halt is lifted meanwhile', async () => {
    await market.at('11:20');
    const [[symbol, client], halted] = await Promise.all([scene(), market.symbol()]);
    const [atLunch, haltedLater] = await Promise.all([market.symbol(), market.symbol()]);
    const [early, late] = [
      await client.buy(haltedLater, 100, 24_000),
      await client.buy(atLunch, 100, 24_000),
    ];
    await market.lenh.list([{ symbol: atLunch, status: 'HALTED' }]);
    const [order, inHalted] = [
      await client.buy(symbol, 100, 24_000),
      await client.buy(halted, 100, 24_000),
    ];
    await market.lenh.list([{ symbol: halted, status: 'HALTED' }]);
    const other = await market.paused(async () => {
      await ok(client.cancel(order.id));
      await ok(client.cancel(inHalted.id));
      const placed = await ok(client.place(buy(symbol, 100, 23_900)));
      await market.at('12:00');
      return placed;
    });
    await expectOrder(client, other, { status: 'WAITING' });
    await ok(client.cancel(early.id));
    await ok(client.cancel(late.id));
    await market.lenh.list([{ symbol: haltedLater, status: 'HALTED' }]);
    await market.at('12:30');
    const symbols = [halted, atLunch, haltedLater];
    await market.lenh.list(symbols.map((it) => ({ symbol: it, status: 'NORMAL' })));
    await market.at('13:00');
    for (const it of symbols) await market.street('SELL', it, 100, 24_000);
    await market.street('SELL', symbol, 100, 24_000);
    await expectOrder(client, order, { status: 'CANCELLED', filled: 0 });
    await expectOrder(client, other, { status: 'OPEN' });
    await market.at('13:15');
    for (const it of [inHalted, early, late]) {
      await expectOrder(client, it, { status: 'CANCELLED', filled: 0 });
    }
  });

  test('and is reported as refused once no later phase could take it', async () => {
    await market.at('14:25');
    const [symbol, client] = await scene();
    const order = await client.buy(symbol, 100, 24_000);
    await market.paused(async () => {
      await ok(client.cancel(order.id));
      await market.at('14:35');
    });
    await expectOrder(client, order, {
      status: 'OPEN',
      pending: null,
      reason: 'CHANGE_NOT_ALLOWED',
    });
  });
});

describe("an account's own orders", () => {
  async function withOwnAsk() {
    const symbol = await market.symbol();
    const client = await market.account({ shares: { [symbol]: 1000 } });
    return { symbol, client, ask: await client.sell(symbol, 100, 25_000) };
  }

  beforeAll(() => market.nextDay('10:00'));

  test('meet if the setting allows it', async () => {
    await market.settings({ selfTrade: 'ALLOW' });
    const { symbol, client } = await withOwnAsk();
    expect(await client.buy(symbol, 100, 25_000)).toMatchObject({ status: 'FILLED' });
  });

  test.each(['CANCEL_REPLACE', 'NATIVE'])(
    'are kept apart by default, under %s',
    async (amendMode) => {
      await market.settings({ amendMode });
      const { symbol, client, ask } = await withOwnAsk();
      expect(await refused(client.place(buy(symbol, 100, 25_000)), 'SELF_TRADE')).toMatchObject({
        order: ask.id,
      });
      await refused(client.place(buy(symbol, 100, 'MTL')), 'SELF_TRADE');
      const bid = await client.buy(symbol, 100, 24_950);
      await refused(client.amend(bid.id, { price: 25_000 }), 'SELF_TRADE');
      expect(await client.buy(symbol, 50, 25_000)).toMatchObject({ status: 'OPEN' });
      await market.paused(async () => {
        await ok(client.amend(ask.id, { price: 25_500 }));
        await refused(client.place(buy(symbol, 100, 25_000)), 'SELF_TRADE');
        await refused(client.place(sell(symbol, 100, 24_950)), 'SELF_TRADE');
      });
      expect(await fills(client)).toEqual([]);
    },
  );

  test('of two that waited before the setting came, the earlier one goes', async () => {
    await market.settings({ selfTrade: 'ALLOW' });
    const symbol = await market.symbol();
    const client = await market.account({ shares: { [symbol]: 100 } });
    await market.paused(async () => {
      await ok(client.place(sell(symbol, 100, 25_000)));
      await ok(client.place(buy(symbol, 100, 25_000)));
      await market.settings({ selfTrade: 'REFUSE' });
    });
    expect(await client.orders()).toMatchObject([
      { status: 'OPEN' },
      { status: 'REJECTED', reason: 'SELF_TRADE' },
    ]);
  });
});

test('a put-through that is refused anyway does not show who has an account', async () => {
  const { offer } = await parties(market);
  const known = await offer('SELL', { quantity: 150 });
  const unknown = await offer('SELL', { quantity: 150, counterparty: '001C777777' });
  expect(known.status).toBe(422);
  expect(unknown.body).toEqual(known.body);
});

test.each([
  ['an auction', {}, '09:10', '09:15'],
  ["a PCA round's lock", { status: 'RESTRICTED' }, '09:27', '09:30'],
])("the kill switch's cancel stands through %s", async (_, fields, thrownAt, endsAt) => {
  await market.at(thrownAt);
  const [symbol, client] = [await market.symbol(fields), await market.account()];
  const order = await client.buy(symbol, 300, 25_000);
  await market.street('SELL', symbol, 100, 25_000);
  const counts = await killSwitch(true, { cancelOpen: true });
  expect(counts).toMatchObject({ cancelled: 0, pending: 1, notCancelled: 0, liveOrders: 1 });
  await market.at(endsAt);
  await market.street('SELL', symbol, 200, 25_000);
  await expectOrder(client, order, { status: 'CANCELLED', reason: 'TRADING_STOPPED', filled: 100 });
  expect(await ok(market.lenh.ops.get('/v1/admin/kill-switch'))).toEqual({
    engaged: true,
    reason: 'drill',
    liveOrders: 0,
  });
});
