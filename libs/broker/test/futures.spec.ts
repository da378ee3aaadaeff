import {
  accrued,
  alsoTiedUp,
  amendOrder,
  buyingPower,
  cancelIfOpening,
  checkInstrumentChange,
  collateralFeeOn,
  futuresView,
  sendIfOpen,
  transferCollateral,
  transferShares,
} from '#broker';
import { AT_CEILING, BOND, CHARGES, FAR, ME, NEAR, ONE, scene, VN100 } from './futures-scene.js';

describe('initial margin', () => {
  test('is needed to the dong, and a refusal offers what would pass', () => {
    const required = 2 * (ONE + CHARGES);
    expect(scene(required).refusal('BUY', 2, 1900)).toBeNull();
    expect(scene(required - 1).refusal('BUY', 2, 1900).violations).toEqual([
      { code: 'INSUFFICIENT_MARGIN', rule: 'ORDER', required, limit: required - 1, nearest: [1] },
    ]);
  });

  test('counts fees and tax in maxBuy, so a price that never moves brings no call', () => {
    expect(buyingPower(scene(ONE).desk, { account: ME, symbol: NEAR, price: 1900 }).maxBuy).toBe(0);
    const me = scene(ONE + CHARGES);
    me.trade('BUY', buyingPower(me.desk, { account: ME, symbol: NEAR, price: 1900 }).maxBuy, 1900);
    me.clear('MARK', '2026-12-07T15:15', 19_000);
    expect(me.clear('NOTICE', '2026-12-07T16:30')).toEqual([]);
    expect(me.view()).toMatchObject({ available: 0, positions: [{ net: 1 }] });
  });

  test.each([
    ['BUY', null],
    ['SELL', null],
    ['SELL', 1767],
  ])('is at the ceiling for a %s at %s', (side, price) => {
    const me = scene(30_100_000);
    expect(me.refusal(side, 1, price).violations).toMatchObject([
      { code: 'INSUFFICIENT_MARGIN', required: AT_CEILING },
    ]);
    expect(alsoTiedUp(me.desk, me.request(side, 1, price))).toEqual({ margin: AT_CEILING });
  });

  test('covers the worse side of one contract, and adds across contracts', () => {
    const me = scene(10 * ONE);
    me.place('BUY', 3, 1800);
    me.place('SELL', 2, 2000);
    expect(me.view().required).toBe(3 * (30_600_000 + 20_550));
    me.place('SELL', 1, 2000);
    expect(me.view().required).toBe(3 * AT_CEILING);
    me.place('BUY', 1, 1900, FAR);
    expect(me.view().required).toBe(3 * AT_CEILING + ONE + CHARGES);
  });

  test('for a reversal counts the loss on closing, but no gain', () => {
    const me = scene(10 * ONE);
    me.trade('BUY', 1, 1900);
    me.place('SELL', 2, 2000);
    expect(me.view().required).toBe(AT_CEILING + 22_531);
    me.place('SELL', 1, 1800);
    expect(me.view().required).toBe(2 * AT_CEILING + 22_531 + 10_000_000);
  });

  test('without a price, maxSell is what passes at any price', () => {
    const me = scene(40_000_000);
    me.trade('BUY', 1, 1900);
    const maxSell = (price) => buyingPower(me.desk, { account: ME, symbol: NEAR, price }).maxSell;
    expect([2033, 1767, undefined].map(maxSell)).toEqual([2, 1, 1]);
  });

  test.each(['CANCEL_REPLACE', 'NATIVE'])(
    'is checked when a %s amend lowers a sell into a loss',
    (amendMode) => {
      const me = scene(40_000_000, {}, { amendMode });
      me.trade('BUY', 1, 1900);
      const order = me.place('SELL', 2, 1950);
      const amend = (price) => amendOrder(me.desk, order, { price, channel: 'ONLINE' });
      expect(amend(1800).code).toBe('INSUFFICIENT_MARGIN');
      expect(amend(1890).code).toBeUndefined();
    },
  );

  test('is not needed to close, but two orders cannot close the same contract', () => {
    const me = scene(ONE + CHARGES);
    me.trade('BUY', 1, 1900);
    expect(me.view().available).toBe(0);
    expect(buyingPower(me.desk, { account: ME, symbol: NEAR })).toMatchObject({
      maxBuy: 0,
      maxSell: 1,
    });
    me.place('SELL', 1, 2000);
    expect(me.refusal('SELL', 1, 2000).code).toBe('INSUFFICIENT_MARGIN');
  });

  test.each(['CANCEL_REPLACE', 'NATIVE'])(
    'in a %s amend counts once, at the higher price',
    (amendMode) => {
      const me = scene(2 * (ONE + CHARGES), {}, { amendMode });
      const order = me.place('BUY', 2, 1900);
      const amend = (price) => amendOrder(me.desk, order, { price, channel: 'ONLINE' });
      expect(amend(1900.1).code).toBe('INSUFFICIENT_MARGIN');
      amend(1800);
      expect(me.view().required).toBe(2 * (ONE + CHARGES));
      if (amendMode === 'NATIVE') me.report('AMENDED', order, { quantity: 2, price: 18_000 });
      else me.report('ENDED', order, { status: 'CANCELLED' });
      expect(me.view().required).toBe(2 * (30_600_000 + 20_550));
    },
  );

  test('an account that was not opened for futures has none', () => {
    const me = scene(0, { futures: false });
    expect(me.refusal('BUY', 1, 1900).violations).toMatchObject([{ rule: 'NO_FUTURES_ACCOUNT' }]);
    expect(transferCollateral(me.desk, ME, 1).code).toBe('INSUFFICIENT_MARGIN');
    expect(transferShares(me.desk, ME, NEAR, 1).code).toBe('NOT_TRANSFERABLE');
  });

  test("value limits go by a contract's whole value", () => {
    const me = scene(10 * ONE, {}, { maxOrderValue: 400_000_000 });
    expect(me.refusal('BUY', 3, 1900).violations).toMatchObject([
      { actual: 570_000_000, nearest: [2] },
    ]);
  });
});

describe('what waited is checked against what came before it', () => {
  const [NIGHT, OPENING] = ['2026-12-07T20:00', '2026-12-08T08:45'];
  const DEARER = { initialMarginPpm: 250_000 };

  function longOne(time, settings = {}) {
    const me = scene(50_000_000, {}, settings);
    me.trade('BUY', 1, 1900);
    me.goTo(time);
    return me;
  }

  function send(me, orders) {
    for (const order of orders) sendIfOpen(me.desk, order);
    return orders.map(({ reason }) => reason);
  }

  test('a closing order goes, and the opening one after it is rejected', () => {
    const me = longOne(NIGHT);
    const orders = [me.place('SELL', 1, 'ATO'), me.place('SELL', 1, 2030)];
    me.goTo(OPENING, DEARER);
    expect(send(me, orders)).toEqual([null, 'INSUFFICIENT_MARGIN']);
    expect(orders.map(({ status }) => status)).toEqual(['PENDING_NEW', 'REJECTED']);
  });

  test('a native amend that loses its place counts from its new one', () => {
    const me = longOne(NIGHT, { amendMode: 'NATIVE' });
    const [first, second] = [me.place('SELL', 1, 2000), me.place('SELL', 1, 2030)];
    amendOrder(me.desk, first, { price: 2010, channel: 'ONLINE' });
    me.goTo(OPENING, DEARER);
    expect(send(me, [second, first])).toEqual([null, 'INSUFFICIENT_MARGIN']);
  });

  test.each(['CANCEL_REPLACE', 'NATIVE'])('a later %s amend gives way', (amendMode) => {
    const me = scene(100_000_000, {}, { amendMode });
    const live = me.place('BUY', 1, 1900);
    me.goTo('2026-12-07T12:00');
    const waiting = me.place('BUY', 1, 1900, FAR);
    amendOrder(me.desk, live, { quantity: 2, channel: 'ONLINE' });
    me.goTo('2026-12-07T13:00', DEARER);
    expect(send(me, [waiting, live])).toEqual([null, 'INSUFFICIENT_MARGIN']);
    expect(live).toMatchObject({ status: 'OPEN', quantity: 1 });
  });
});

describe('position limits', () => {
  test.each([
    [{ holder: 'INDIVIDUAL' }, NEAR, 1900, 5000],
    [{ holder: 'INSTITUTION' }, NEAR, 1900, 10_000],
    [{ professional: true }, NEAR, 1900, 20_000],
    [{ holder: 'INDIVIDUAL' }, BOND, 105_595, 0],
    [{ holder: 'INSTITUTION' }, BOND, 105_595, 5000],
    [{ professional: true }, BOND, 105_595, 10_000],
  ])('%j in %s', (profile, symbol, price, limit) => {
    const me = scene(1e13, profile);
    for (let placed = 0; placed < limit; placed += 500) me.place('BUY', 500, price, symbol);
    expect(me.refusal('BUY', 1, price, symbol).violations).toEqual([
      { code: 'POSITION_LIMIT_EXCEEDED', actual: limit + 1, limit, nearest: [] },
    ]);
  });

  test('net within an expiry, add across expiries, and leave other underlyings alone', () => {
    const me = scene(1e13);
    for (let round = 0; round < 5; round++) {
      me.trade('BUY', 500, 1900);
      me.trade('SELL', 500, 1900, FAR);
    }
    expect(me.refusal('SELL', 1, 1900, FAR).code).toBe('POSITION_LIMIT_EXCEEDED');
    expect(me.refusal('SELL', 500, 1900)).toBeNull();
    expect(me.refusal('BUY', 500, 1900, VN100)).toBeNull();
  });
});

describe('fees and tax', () => {
  test.each([
    ['INDIVIDUAL', NEAR, 1900, { fee: 5250, tax: 16_150 }],
    ['INSTITUTION', NEAR, 1900, { fee: 5250, tax: 0 }],
    ['INSTITUTION', BOND, 105_595, { fee: 7050, tax: 0 }],
  ])('an %s trading one %s', (holder, symbol, price, charges) => {
    const me = scene(1e9, { holder });
    expect(me.trade('SELL', 1, price, symbol)).toMatchObject(charges);
    expect(me.view().collateral).toBe(1e9 - charges.fee - charges.tax);
  });

  test('splitting a fill does not change the tax', () => {
    const me = scene(1e9);
    const order = me.place('BUY', 3, 1955.7);
    for (let fills = 0; fills < 3; fills++) me.fill(order, 1);
    expect(order.tax).toBe(49_870);
  });

  test('the collateral fee has a least and a most, and nothing is due on nothing', () => {
    expect([0, 1, 1e10, 1e12].map(collateralFeeOn)).toEqual([0, 100_000, 240_000, 1_600_000]);
  });

  test('it counts every calendar day, is kept from withdrawal, and is charged once', () => {
    const me = scene(1e9);
    // 7 to 31 December are 25 days; New Year's Day and the weekend belong to January.
    expect(accrued(me.account.futures, '2027-01-04')).toEqual({
      from: '2027-01-04',
      sum: 3e9,
      due: 600_000,
    });
    me.clear('NOTICE', '2027-01-01T16:30');
    expect(me.view().withdrawable).toBe(1e9 - 600_000);
    expect(me.clear('MORNING', '2027-01-04T08:45')).toEqual(['COLLATERAL_FEE']);
    expect(me.view().collateral).toBe(1e9 - 600_000);
  });
});

describe('marking', () => {
  test("a running gain goes by the day's last match, else by the last settlement price", () => {
    const me = scene(1e9);
    me.trade('BUY', 2, 1900);
    me.trade('SELL', 3, 1900, FAR);
    me.clear('MARK', '2026-12-07T15:15', 19_100);
    const { rulebook, now } = me.desk;
    const viewAt = (lastPrices) => futuresView(me.account.futures, { rulebook, now, lastPrices });
    expect(viewAt(new Map([[NEAR, 19_055]])).positions).toMatchObject([
      { marketPrice: 1905.5, unrealised: -900_000 },
      { marketPrice: 1910, unrealised: 0 },
    ]);
    expect(viewAt(new Map([[FAR, 19_055]])).positions[1].unrealised).toBe(1_350_000);
  });

  test("a realised loss counts at once, and a gain only when the day's end pays it", () => {
    const me = scene(1e9, { holder: 'INSTITUTION' });
    me.trade('BUY', 1, 1900);
    me.trade('SELL', 1, 1890);
    expect(me.view()).toMatchObject({ realised: -1e6, withdrawable: 1e9 - 10_500 - 1e6 });
    me.trade('SELL', 1, 1930);
    me.trade('BUY', 1, 1900);
    expect(me.view()).toMatchObject({ realised: 2e6, withdrawable: 1e9 - 21_000 });
    expect(me.clear('MARK', '2026-12-07T15:15', 19_555)).toEqual(['MARKED']);
    expect(me.view()).toMatchObject({ collateral: 1e9 - 21_000 + 2e6, realised: 0, positions: [] });
  });

  test('a cost that does not divide evenly loses no dong', () => {
    const me = scene(1e9, { holder: 'INSTITUTION' });
    me.trade('BUY', 2, 1900);
    me.trade('BUY', 1, 1900.1);
    me.trade('SELL', 1, 1901);
    me.trade('SELL', 4, 1902);
    me.clear('MARK', '2026-12-07T15:15', 19_030);
    // Sold 9,509.0 points and bought 5,700.1, with 2 short at 1,903.0: 2.9 points.
    expect(me.view().collateral).toBe(1e9 - 8 * 5250 + 290_000);
    expect(me.view().positions).toEqual([
      {
        symbol: NEAR,
        net: -2,
        averagePrice: 1902,
        markedAt: 1903,
        marketPrice: 1903,
        unrealised: 0,
      },
    ]);
  });

  test('a loss beyond the collateral is a debt, which gains and deposits repay first', () => {
    const me = scene(ONE + 5250, { holder: 'INSTITUTION' });
    me.trade('BUY', 1, 1900);
    me.clear('MARK', '2026-12-07T15:15', 15_000);
    expect(me.view()).toMatchObject({ collateral: 0, debt: 7_700_000 });
    me.clear('MARK', '2026-12-08T15:15', 15_100);
    expect(me.view()).toMatchObject({ collateral: 0, debt: 6_700_000 });
    transferCollateral(me.desk, ME, 10_000_000);
    expect(me.view()).toMatchObject({ collateral: 3_300_000, debt: 0 });
  });
});

describe("the depository's cycle", () => {
  /** Long one contract, and 8,300,000 short after Friday's close. */
  function called() {
    const me = scene(ONE + 5250, { holder: 'INSTITUTION' });
    me.trade('BUY', 1, 1900);
    me.clear('MARK', '2026-12-11T15:15', 18_000);
    expect(me.clear('NOTICE', '2026-12-11T16:30')).toEqual(['NOTICE']);
    expect(me.view().call).toEqual({ day: '2026-12-11', amount: 8_300_000 });
    return me;
  }

  test('closing covers the account, but the whole margin of the notice stays until the morning of T+2', () => {
    const me = called();
    expect(me.clear('MORNING', '2026-12-14T08:45')).toEqual([]);
    me.trade('SELL', 1, 1800);
    expect(me.clear('BLOCK', '2026-12-14T09:30')).toEqual(['COVERED']);
    expect(me.view()).toMatchObject({
      collateral: 22_294_750,
      locked: 30_600_000,
      withdrawable: 0,
    });
    transferCollateral(me.desk, ME, 10_000_000);
    expect(transferCollateral(me.desk, ME, -1_694_751).code).toBe('INSUFFICIENT_MARGIN');
    expect(transferCollateral(me.desk, ME, -1_694_750)).toBeNull();
    expect(me.clear('MORNING', '2026-12-15T08:45')).toEqual(['UNLOCKED']);
    expect(transferCollateral(me.desk, ME, -30_600_000)).toBeNull();
  });

  test('a block outlasts a 14:00 at which the account is still short', () => {
    const me = called();
    expect(me.clear('BLOCK', '2026-12-14T09:30')).toEqual(['BLOCKED']);
    transferCollateral(me.desk, ME, 8_299_999);
    expect(me.clear('UNBLOCK', '2026-12-14T14:00')).toEqual([]);
    transferCollateral(me.desk, ME, 1);
    expect(me.clear('UNBLOCK', '2026-12-15T14:00')).toEqual(['UNBLOCKED']);
  });

  test('a block cancels the open orders that would do more than close', () => {
    const me = scene(3 * ONE);
    me.trade('BUY', 1, 1900);
    const orders = [me.place('SELL', 1, 1950), me.place('SELL', 1, 1960), me.place('BUY', 1, 1800)];
    me.account.futures.blocked = true;
    for (const order of orders) cancelIfOpening(me.desk, order);
    expect(orders.map(({ pending }) => pending)).toEqual([null, 'CANCEL', 'CANCEL']);
  });
});

test.each([
  [{ symbol: 'HPG' }, 'symbol'],
  [{ symbol: '42I19CA3S' }, 'symbol'],
  [{ symbol: BOND }, 'kind'],
  [{ reference: 1900.05 }, 'reference'],
  [{ reference: 1_900_000 }, 'reference'],
  [{ venue: 'HOSE' }, 'kind'],
  [{ kind: 'STOCK', initialMarginPpm: 1 }, 'initialMarginPpm'],
])('a future cannot be listed with %j', (change, field) => {
  const listed = { symbol: NEAR, venue: 'HNX', kind: 'INDEX_FUTURE', ...change };
  expect(checkInstrumentChange(undefined, listed).field).toBe(field);
});
