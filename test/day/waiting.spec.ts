import { ok } from '../support/index.js';
import { buy, expectCash, expectOrder, fills, refused, sharedMarket } from '../support/market.js';

const market = sharedMarket({ clock: '2026-11-02T08:00:00+07:00' });

describe('before the open', () => {
  test('orders wait with their holds, and go in order of arrival', async () => {
    await market.at('08:00');
    const symbol = await market.symbol({ venue: 'HNX' });
    const [first, second, third] = await Promise.all([1, 2, 3].map(() => market.account()));
    const early = await third.buy(symbol, 100, 25_000);
    const amended = await first.buy(symbol, 100, 24_900);
    const dropped = await second.buy(symbol, 100, 25_100);
    const late = await second.buy(symbol, 100, 25_000);
    expect(early).toMatchObject({ status: 'WAITING', hold: { cash: 2_500_000 } });
    expect((await market.lenh.board(symbol)).bids).toEqual([]);

    expect(await ok(second.cancel(dropped.id))).toMatchObject({ status: 'CANCELLED' });
    await expectCash(second, { held: 2_500_000 });
    const replacement = await ok(first.amend(amended.id, { price: 25_000 }));
    await expectOrder(first, amended, { status: 'REPLACED', replacedBy: replacement.id });
    await market.street('SELL', symbol, 200, 25_000);

    await market.at('08:59:59');
    await expectOrder(third, early, { status: 'WAITING' });
    await market.at('09:00');
    await expectOrder(third, early, { status: 'FILLED' });
    await expectOrder(second, late, { status: 'FILLED' });
    await expectOrder(first, replacement, { status: 'OPEN', filled: 0 });
  });

  test('only the types of the next phase wait, and each order is checked again', async () => {
    await market.at('15:15');
    const [moved, halted, raised, calm] = await Promise.all(
      [1, 2, 3, 4].map(() => market.symbol()),
    );
    const client = await market.account();
    const tight = await market.account({ cash: 2_675_000 });
    const suspended = await market.account();
    await refused(client.place(buy(calm, 100, 'MTL')), 'ORDER_TYPE_NOT_ALLOWED');
    await refused(client.place(buy(calm, 100, 'ATC')), 'ORDER_TYPE_NOT_ALLOWED');
    const outOfBand = await client.buy(moved, 100, 26_000);
    const stopped = await client.buy(halted, 100, 25_000);
    const dearer = await client.buy(raised, 100, 'ATO');
    const unaffordable = await tight.buy(raised, 100, 'ATO');
    const barred = await suspended.buy(calm, 100, 25_000);
    expect(dearer.tradingDay).toBe((await market.lenh.market()).tradingDay);

    await market.lenh.list([
      { symbol: moved, reference: 20_000 },
      { symbol: halted, status: 'HALTED' },
      { symbol: raised, reference: 30_000 },
    ]);
    await ok(market.lenh.ops.post(`/v1/admin/accounts/${suspended.account}/suspend`, {}));
    await market.at('09:00');
    await expectOrder(client, outOfBand, { status: 'REJECTED', reason: 'PRICE_OUT_OF_BAND' });
    await expectOrder(client, stopped, { status: 'REJECTED', reason: 'SYMBOL_HALTED' });
    await expectOrder(client, dearer, { status: 'OPEN', hold: { cash: 3_210_000 } });
    await expectOrder(tight, unaffordable, { reason: 'INSUFFICIENT_BUYING_POWER' });
    await expectOrder(suspended, barred, { status: 'REJECTED', reason: 'ACCOUNT_SUSPENDED' });
    await expectCash(client, { held: 3_210_000 });
    await expectCash(tight, { held: 0 });
  });
});

describe('over lunch', () => {
  test('orders, cancels and amends wait for 13:00 in one queue', async () => {
    await market.at('11:29:59');
    const symbol = await market.symbol();
    const seller = await market.account({ shares: { [symbol]: 300 } });
    const buyer = await market.account();
    const cancelledInTime = await seller.sell(symbol, 100, 25_000);
    const cancelledTooLate = await seller.sell(symbol, 100, 25_100);
    const amended = await seller.sell(symbol, 100, 26_000);

    await market.at('11:30');
    await ok(seller.cancel(cancelledInTime.id));
    const sweep = await buyer.buy(symbol, 100, 'MTL');
    await ok(seller.cancel(cancelledTooLate.id));
    const replacement = await ok(seller.amend(amended.id, { price: 25_500 }));
    await refused(seller.cancel(cancelledInTime.id), 'CHANGE_PENDING');
    await market.at('12:59:59');
    await expectOrder(seller, cancelledInTime, { status: 'OPEN', pending: 'CANCEL' });
    await expectOrder(seller, replacement, { status: 'WAITING' });
    await expectOrder(buyer, sweep, { status: 'WAITING' });

    await market.at('13:00');
    await expectOrder(seller, cancelledInTime, { status: 'CANCELLED' });
    await expectOrder(seller, cancelledTooLate, { status: 'FILLED', pending: null });
    await expectOrder(seller, amended, { status: 'REPLACED' });
    await expectOrder(seller, replacement, { status: 'OPEN', price: 25_500 });
    expect(await fills(buyer)).toEqual(['100@25100']);
  });

  test.each(['CANCEL_REPLACE', 'NATIVE'])(
    'a %s amend is checked again, and the order stays if it fails',
    async (amendMode) => {
      await market.settings({ amendMode });
      await market.at('11:00');
      const [symbol, halted] = [await market.symbol(), await market.symbol()];
      const [client, suspended] = [await market.account(), await market.account()];
      const passes = await client.buy(symbol, 100, 25_000);
      const overridden = await client.buy(symbol, 100, 24_000);
      const inHalted = await client.buy(halted, 100, 25_000);
      const barred = await suspended.buy(symbol, 100, 25_000);
      await market.at('12:00');
      const result = await ok(client.amend(passes.id, { quantity: 200 }));
      await ok(client.amend(overridden.id, { quantity: 200 }));
      await ok(client.cancel(overridden.id));
      await ok(client.amend(inHalted.id, { quantity: 200 }));
      await ok(suspended.amend(barred.id, { quantity: 200 }));
      await expectCash(suspended, { held: 5_000_000 });
      await market.lenh.list([{ symbol: halted, status: 'HALTED' }]);
      await ok(market.lenh.ops.post(`/v1/admin/accounts/${suspended.account}/suspend`, {}));

      await market.at('13:00');
      const kept = { status: 'OPEN', quantity: 100, pending: null, replacedBy: null };
      await expectOrder(client, result, { status: 'OPEN', quantity: 200, pending: null });
      await expectOrder(client, overridden, { status: 'CANCELLED' });
      await expectOrder(client, inHalted, { ...kept, reason: 'SYMBOL_HALTED' });
      await expectOrder(suspended, barred, { ...kept, reason: 'ACCOUNT_SUSPENDED' });
      await expectCash(client, { held: 7_500_000 });
      await expectCash(suspended, { held: 2_500_000 });
    },
  );
});

test('a symbol takes nothing from its close to 15:15, and a late order is rejected', async () => {
  await market.at('14:00');
  const [hose, upcom] = [await market.symbol(), await market.symbol({ venue: 'UPCOM' })];
  const client = await market.account();
  const late = await market.paused(async () => {
    const order = await client.buy(hose, 100, 25_000);
    await market.at('14:45');
    await refused(client.place(buy(hose, 100, 25_000)), 'MARKET_CLOSED');
    expect((await ok(client.check(buy(upcom, 100, 25_000)))).ok).toBe(true);
    await market.at('15:14:59');
    await refused(client.place(buy(upcom, 100, 25_000)), 'MARKET_CLOSED');
    await market.nextDay('09:20');
    await expectCash(client, { held: 2_500_000 });
    return order;
  });
  await expectOrder(client, late, { status: 'REJECTED', reason: 'LATE' });
  await expectCash(client, { held: 0 });
});

test('a holiday that ops add moves waiting orders and settlement, and the past stays', async () => {
  const { lenh } = market;
  await lenh.clock('2026-11-16T10:00:00+07:00');
  const symbol = await market.symbol({ foreignRoom: 0 });
  const client = await market.account({ foreign: true, shares: { [symbol]: 200 } });
  await market.street('BUY', symbol, 100, 25_000);
  await client.sell(symbol, 100, 25_000);
  await lenh.clock('2026-11-16T20:00:00+07:00');
  const order = await client.sell(symbol, 100, 25_000);
  expect(order.tradingDay).toBe('2026-11-17');

  const { holidays } = await ok(lenh.ops.get('/v1/admin/settings'));
  const past = await lenh.ops.patch('/v1/admin/settings', { holidays: ['2026-11-16'] });
  expect(past).toMatchObject({ status: 400, body: { code: 'INVALID_REQUEST' } });
  await lenh.settings({ holidays: [...holidays, '2026-11-17', '2026-11-18'] });
  await expectOrder(client, order, { tradingDay: '2026-11-19' });
  await lenh.settings({ holidays: [...holidays, '2026-11-17'] });
  expect(await client.trades()).toMatchObject([{ settlesOn: '2026-11-19' }]);

  await lenh.clock('2026-11-17T10:00:00+07:00');
  await expectOrder(client, order, { status: 'WAITING', tradingDay: '2026-11-18' });
  await lenh.clock('2026-11-18T13:00:00+07:00');
  await expectOrder(client, order, { status: 'OPEN' });
  await expectCash(client, { incoming: 2_497_500 });
  expect(await market.room(symbol)).toBe(0);
  await lenh.clock('2026-11-19T13:00:00+07:00');
  await expectCash(client, { incoming: 0 });
  expect(await market.room(symbol)).toBe(100);
});

test('ops are warned when the calendar is about to run out', async () => {
  const alarms = async () => JSON.stringify(await ok(market.lenh.ops.get('/v1/admin/health')));
  expect(await alarms()).not.toContain('CALENDAR_ENDING');
  await market.settings({ holidays: [] });
  expect(await alarms()).toContain('CALENDAR_ENDING');
});
