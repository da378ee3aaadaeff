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

const phaseOf = async (symbol) => (await market.lenh.board(symbol)).phase;
const setStatus = (symbol, status) => market.lenh.list([{ symbol, status }]);

function deal(client, symbol, quantity, price = 25_000) {
  const terms = { symbol, side: 'BUY', quantity, price, counterparty: '999C000001' };
  return client.post('/put-throughs', terms);
}

describe('a restricted symbol', () => {
  test('on HOSE trades in 15 rounds, and its orders carry from one to the next', async () => {
    await market.at('09:15');
    const symbol = await market.symbol({ status: 'RESTRICTED' });
    const client = await market.account({ shares: { [symbol]: 100 } });
    const { schedule } = await ok(client.get(`/v1/instruments/${symbol}/rules`));
    expect(schedule.filter(({ phase }) => phase === 'PCA')).toHaveLength(15);
    await refused(client.place(buy(symbol, 50, 25_000)), 'RESTRICTED_SYMBOL');
    await refused(deal(client, symbol, 20_000), 'RESTRICTED_SYMBOL');
    await refused(client.place(buy(symbol, 100, 'MTL')), 'ORDER_TYPE_NOT_ALLOWED');
    await client.buy(symbol, 200, 25_000);
    await market.street('SELL', symbol, 100, 25_000);
    expect(await market.lenh.board(symbol)).toMatchObject({
      phase: 'PCA',
      last: null,
      expected: { price: 25_000, quantity: 100 },
    });
    await market.at('09:50');
    await refused(client.place(sell(symbol, 100, 26_000)), 'OPPOSITE_ORDER');
    await market.street('SELL', symbol, 100, 25_000);
    await market.at('10:00');
    expect((await client.trades()).map(({ at }) => at.slice(11, 16))).toEqual(['09:30', '10:00']);
    expect(await client.sell(symbol, 100, 26_000)).toMatchObject({ status: 'OPEN' });
  });

  test("is locked by the broker for 8 minutes of a round, in front of the exchange's 5", async () => {
    await market.at('10:06:59');
    const symbol = await market.symbol({ status: 'RESTRICTED' });
    const client = await market.account();
    const place = () => client.buy(symbol, 100, 25_000);
    const [first, second, third] = [await place(), await place(), await place()];
    await ok(client.cancel(first.id));
    await market.at('10:07');
    const lock = await refused(client.cancel(second.id), 'PCA_LOCKOUT');
    expect(lock.until).toContain('T10:15:00');
    expect(lock.detail).toContain('10:15');
    await refused(client.amend(second.id, { price: 25_100 }), 'PCA_LOCKOUT');
    expect(await place()).toMatchObject({ status: 'OPEN' });

    const tooShort = await market.lenh.ops.patch('/v1/admin/settings', { pcaLockoutMinutes: 4 });
    expect(tooShort.status).toBe(400);
    await market.settings({ pcaLockoutMinutes: 5 });
    await market.at('10:09:59');
    await ok(client.cancel(second.id));
    await market.paused(async () => {
      await ok(client.cancel(third.id));
      await market.at('10:10');
    });
    await expectOrder(client, third, { status: 'OPEN', pending: 'CANCEL' });
    await market.at('10:15');
    await expectOrder(client, third, { status: 'CANCELLED' });
    await expectCash(client, { held: 2_500_000 });
  });

  test.each(['HNX', 'UPCOM'])('on %s has its normal day on Fridays only', async (venue) => {
    const monday = venue === 'HNX' ? 1 : 8;
    const day = (after) => `2026-06-${`${monday + after}`.padStart(2, '0')}`;
    await market.lenh.clock(`${day(3)}T10:00:00+07:00`);
    const symbol = await market.symbol({ venue, status: 'RESTRICTED' });
    const client = await market.account();
    await refused(client.place(buy(symbol, 100, 25_000)), 'RESTRICTED_SYMBOL');
    await refused(deal(client, symbol, 5000), 'RESTRICTED_SYMBOL');
    await market.at('15:15');
    const odd = await client.buy(symbol, 50, 25_000);
    await market.lenh.clock(`${day(4)}T09:00:00+07:00`);
    await expectOrder(client, odd, { status: 'OPEN' });
    await ok(deal(client, symbol, 5000));
    await market.at('15:15');
    await refused(client.place(buy(symbol, 100, 25_000)), 'RESTRICTED_SYMBOL');
  });
});

describe('a halt', () => {
  test('takes only cancels, and HOSE and HNX reopen with a 15-minute auction', async () => {
    await market.at('10:00');
    const client = await market.account();
    const venues = ['HOSE', 'HNX', 'UPCOM'];
    const symbols = await Promise.all(venues.map((venue) => market.symbol({ venue })));
    for (const symbol of symbols) {
      const dropped = await client.buy(symbol, 100, 25_000);
      await client.buy(symbol, 100, 25_100);
      await setStatus(symbol, symbol === symbols[0] ? 'HALTED' : 'SUSPENDED');
      await refused(client.place(buy(symbol, 100, 25_000)), 'SYMBOL_HALTED');
      await refused(client.amend(dropped.id, { price: 24_900 }), 'SYMBOL_HALTED');
      await refused(deal(client, symbol, 20_000), 'SYMBOL_HALTED');
      await ok(client.cancel(dropped.id));
    }
    await market.at('10:03:30');
    for (const symbol of symbols) {
      await setStatus(symbol, 'NORMAL');
      await market.street('SELL', symbol, 100, 24_900);
    }
    const phases = await Promise.all(symbols.map(phaseOf));
    expect(phases).toEqual(['REOPENING_AUCTION', 'REOPENING_AUCTION', 'CONTINUOUS']);
    await refused(client.place(buy(symbols[0], 100, 'MTL')), 'ORDER_TYPE_NOT_ALLOWED');
    await market.at('10:18:29');
    expect(await fills(client)).toEqual(['100@25100']);
    await market.at('10:18:30');
    expect(await fills(client)).toEqual(['100@25100', '100@25000', '100@25000']);
    expect(await phaseOf(symbols[0])).toBe('CONTINUOUS');
    await expectCash(client, { held: 0 });
  });

  test('lifted over lunch reopens at 13:00, and one never lifted has no closing auction', async () => {
    await market.at('12:00');
    const [lifted, kept] = [await market.symbol({ status: 'HALTED' }), await market.symbol()];
    const client = await market.account();
    await setStatus(lifted, 'NORMAL');
    await client.buy(lifted, 100, 25_100);
    await market.street('SELL', lifted, 100, 24_900);
    await market.at('14:30');
    expect(await client.trades()).toMatchObject([{ at: expect.stringContaining('T13:15:00') }]);
    const order = await client.buy(kept, 100, 'ATC');
    await market.street('SELL', kept, 100, 25_000);
    await setStatus(kept, 'HALTED');
    await market.at('14:45');
    await expectOrder(client, order, { status: 'EXPIRED', filled: 0 });
  });
});

describe('a first day', () => {
  test('has the wide band, and no put-through or odd lot before a price exists', async () => {
    await market.at('10:00');
    const venues = ['HOSE', 'HNX', 'UPCOM'];
    const symbols = await Promise.all(
      venues.map((it) => market.symbol({ venue: it, firstDay: true })),
    );
    const [traded, idle] = symbols;
    const client = await market.account();
    const ceilings = () =>
      Promise.all(symbols.map(async (it) => (await market.lenh.instrument(it)).ceiling));
    expect(await ceilings()).toEqual([30_000, 32_500, 35_000]);
    await refused(deal(client, traded, 20_000), 'NO_PRICE_ESTABLISHED');
    await market.print(traded, 100, 30_000);
    await ok(deal(client, traded, 20_000));
    await refused(deal(client, traded, 50), 'NO_PRICE_ESTABLISHED');
    await refused(client.place(buy(traded, 50, 30_000)), 'NO_PRICE_ESTABLISHED');

    await market.nextDay('10:00');
    expect(await ceilings()).toEqual([32_100, 32_500, 35_000]);
    expect(await client.buy(traded, 50, 30_000)).toMatchObject({ status: 'OPEN' });
    await refused(deal(client, idle, 5000), 'NO_PRICE_ESTABLISHED');
  });

  test('comes back after 25 days of suspension, or more than 25 idle ones on UPCOM', async () => {
    await market.lenh.clock('2026-06-22T08:00:00+07:00');
    const suspended = await market.symbol({ status: 'SUSPENDED' });
    const idle = await market.symbol({ venue: 'UPCOM' });
    const firstDays = () =>
      Promise.all([suspended, idle].map(async (it) => (await market.lenh.instrument(it)).firstDay));
    await market.lenh.clock('2026-07-24T08:00:00+07:00');
    expect(await firstDays()).toEqual([false, false]);
    await market.nextDay('08:00');
    expect(await firstDays()).toEqual([true, false]);
    await setStatus(suspended, 'NORMAL');
    await market.nextDay('08:00');
    expect(await firstDays()).toEqual([true, true]);
    expect(await market.lenh.instrument(suspended)).toMatchObject({ floor: 20_000 });
  });
});

describe('limits', () => {
  beforeEach(() => market.at('10:00'));

  test("a warrant's follow its underlying's, and its floor may be 0", async () => {
    const underlying = await market.symbol();
    const fields = { kind: 'WARRANT', underlying, ratio: 1.9712 };
    const warrant = await market.symbol({ ...fields, reference: 1500 });
    const cheap = await market.symbol({ ...fields, reference: 200 });
    const client = await market.account();
    expect(await market.lenh.instrument(warrant)).toMatchObject({ ceiling: 2380, floor: 620 });
    expect(await market.lenh.instrument(cheap)).toMatchObject({ ceiling: 1080, floor: 0 });
    await refused(client.place(buy(cheap, 100, 5)), 'PRICE_OUT_OF_BAND');
    expect(await client.buy(cheap, 100, 10)).toMatchObject({ status: 'OPEN' });
    await ok(deal(client, cheap, 20_000, 1));
    const change = [{ symbol: underlying, reference: 30_000 }];
    await refused(market.lenh.ops.post('/v1/admin/instruments', change), 'CHANGE_NOT_ALLOWED');
    await market.print(underlying, 100, 26_750);
    await market.at('15:15');
    expect(await market.lenh.instrument(warrant)).toMatchObject({ ceiling: 2430, floor: 570 });
  });

  test('an ETF has its own tick, and a symbol with no reference does not trade', async () => {
    const hose = await market.symbol({ kind: 'ETF' });
    const hnx = await market.symbol({ kind: 'ETF', venue: 'HNX' });
    const fund = await market.symbol({ kind: 'FUND' });
    const unpriced = await market.symbol({ reference: undefined });
    const client = await market.account();
    await ok(client.place(buy(hose, 100, 25_010)));
    await ok(client.place(buy(hnx, 100, 25_001)));
    await refused(client.place(buy(fund, 100, 25_010)), 'INVALID_TICK');
    const converted = await market.symbol({ kind: 'ETF', ceiling: 26_010 });
    await market.lenh.list([{ symbol: converted, kind: 'FUND' }]);
    expect(await market.lenh.instrument(converted)).toMatchObject({ ceiling: 26_750 });
    await refused(client.place(buy(unpriced, 100, 25_000)), 'NO_REFERENCE_PRICE');
    await refused(client.place(buy(fund, 500_100, 23_500)), 'QUANTITY_TOO_LARGE');
    await market.settings({ maxQuantityHnx: 1000 });
    await refused(client.place(buy(hnx, 1100, 25_000)), 'QUANTITY_TOO_LARGE');
  });

  test('a reference off the grid gives limits and auction prices on it', async () => {
    const symbol = await market.symbol({ reference: 25_030 });
    const tiny = await market.symbol({ venue: 'HNX', reference: 50 });
    const client = await market.account();
    expect(await market.lenh.instrument(symbol)).toMatchObject({ ceiling: 26_750, floor: 23_300 });
    await refused(client.place(buy(symbol, 100, 25_030)), 'INVALID_TICK');
    await market.at('14:30');
    await client.buy(symbol, 100, 'ATC');
    await market.street('SELL', symbol, 100, 'ATC');
    await client.buy(tiny, 100, 'ATC');
    await market.street('SELL', tiny, 200, 'ATC');
    await market.at('14:45');
    expect((await fills(client)).sort()).toEqual(['100@100', '100@25050']);
  });

  test('published ones win for a day, and none change under live orders', async () => {
    const symbol = await market.symbol({ ceiling: 30_000, floor: 20_000 });
    const client = await market.account();
    expect(await client.buy(symbol, 50, 29_000)).toMatchObject({ status: 'OPEN' });
    for (const change of [{ reference: 26_000 }, { venue: 'HNX' }, { ceiling: 29_500 }]) {
      const call = market.lenh.ops.post('/v1/admin/instruments', [{ symbol, ...change }]);
      await refused(call, 'CHANGE_NOT_ALLOWED');
    }
    await market.at('15:15');
    expect(await market.lenh.instrument(symbol)).toMatchObject({ ceiling: 26_750, floor: 23_250 });
  });
});
