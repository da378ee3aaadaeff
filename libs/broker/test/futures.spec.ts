import {
  accrued,
  admitToStreet,
  amendOrder,
  applyReport,
  assessOrder,
  buyingPower,
  cancelIfOpening,
  changeInstrument,
  checkInstrumentChange,
  clear,
  collateralFeeOn,
  DEFAULT_SETTINGS,
  openDesk,
  Holdings,
  futuresView,
  newAccount,
  placeOrder,
  Rulebook,
  transferCollateral,
  transferShares,
} from '#broker';
import { listingsOf } from '#market';

const [NEAR, FAR, VN100, BOND] = ['41I1GC000', '41I1H3000', '41I2GC000', '41B5H3000'];
const [ME, OTHER] = ['001C000001', '002C000001'];
const LISTED = [
  ...[NEAR, FAR, VN100].map((symbol) => ({ symbol, kind: 'INDEX_FUTURE', reference: 1900 })),
  { symbol: BOND, kind: 'BOND_FUTURE', reference: 105_595, initialMarginPpm: 25_000 },
];
/** The margin for one index contract at 1,900.0. */
const ONE = 32_300_000;

/** One client's desk, with the exchange's reports made up as the test needs them. */
function scene(collateral, profile = {}, settings = {}) {
  const instruments = LISTED.map((it) => changeInstrument(undefined, { venue: 'HNX', ...it }));
  const listings = listingsOf(new Map(instruments.map((it) => [it.symbol, it])));
  const rulebook = new Rulebook({ ...DEFAULT_SETTINGS, ...settings }, listings, false);
  const holdings = new Holdings();
  const details = { account: ME, holder: 'INDIVIDUAL', feePpm: 1500, futures: true, ...profile };
  const account = newAccount(details);
  holdings.accounts.set(ME, account);
  let ids = 0;
  const deskAt = (time) => openDesk(rulebook, holdings, Date.parse(`${time}+07:00`), () => ++ids);
  const request = (side, quantity, price, symbol = NEAR, who = ME) => {
    const type = price === null ? 'MTL' : 'LO';
    return { account: who, symbol, side, type, quantity, price, channel: 'ONLINE' };
  };
  const it = {
    account,
    desk: deskAt('2026-12-07T10:00'),
    view: () => futuresView(account.futures, it.desk),
    refusal: (...terms) => assessOrder(it.desk, request(...terms)).refusal,
    report: (is, order, rest = {}) =>
      applyReport(it.desk, { is, id: order.id, account: order.account, ...rest }, 0),
    place(...terms) {
      const order = placeOrder(it.desk, request(...terms));
      it.report('ACCEPTED', order);
      return order;
    },
    fill(order, quantity) {
      const side = order.side === 'BUY' ? 'SELL' : 'BUY';
      const other = it.place(
        side,
        quantity,
        rulebook.quoted(order.symbol, order.price),
        order.symbol,
        OTHER,
      );
      const [buy, sell] = side === 'SELL' ? [order, other] : [other, order];
      it.report('TRADE', order, {
        buy,
        sell,
        quantity,
        price: order.price,
        tradeId: ids,
        at: it.desk.now,
        day: order.day,
      });
      return order;
    },
    trade: (side, quantity, ...rest) => it.fill(it.place(side, quantity, ...rest), quantity),
    /** Runs a step twice, as two gateways would, and gives the causes of the client's events. */
    clear(step, time, price = null) {
      it.desk = deskAt(time);
      for (const each of [...holdings.accounts.values(), ...holdings.accounts.values()]) {
        clear(it.desk, each, step, () => price);
      }
      return (it.desk.close().events.get(account) ?? []).map(({ data }) => data.cause);
    },
  };
  admitToStreet(it.desk, OTHER);
  if (collateral) transferCollateral(it.desk, ME, collateral);
  return it;
}

describe('initial margin', () => {
  test('is needed to the dong, and a refusal offers what would pass', () => {
    expect(scene(2 * ONE).refusal('BUY', 2, 1900)).toBeNull();
    expect(scene(2 * ONE - 1).refusal('SELL', 2, 1900).violations).toEqual([
      {
        code: 'INSUFFICIENT_MARGIN',
        rule: 'ORDER',
        required: 2 * ONE,
        limit: 2 * ONE - 1,
        nearest: [1],
      },
    ]);
  });

  test('is at the ceiling for an order without a price', () => {
    expect(scene(ONE).refusal('SELL', 1, null).violations[0].required).toBe(34_561_000);
  });

  test('covers the worse side of one contract, and adds across contracts', () => {
    const me = scene(10 * ONE);
    me.place('BUY', 3, 1800);
    me.place('SELL', 2, 2000);
    expect(me.view().required).toBe(3 * 30_600_000);
    me.place('SELL', 1, 2000);
    expect(me.view().required).toBe(3 * 34_000_000);
    me.place('BUY', 1, 1900, FAR);
    expect(me.view().required).toBe(3 * 34_000_000 + ONE);
  });

  test('for a reversal is at the dearest of its orders', () => {
    const me = scene(10 * ONE);
    me.trade('BUY', 1, 1900);
    me.place('SELL', 2, 2000);
    me.place('SELL', 1, 1950);
    expect(me.view().required).toBe(2 * 34_000_000);
  });

  test('is not needed to close, but two orders cannot close the same contract', () => {
    const me = scene(ONE);
    me.trade('BUY', 1, 1900);
    expect(me.view().available).toBe(-21_400);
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
      const me = scene(2 * ONE, {}, { amendMode });
      const order = me.place('BUY', 2, 1900);
      const amend = (price) => amendOrder(me.desk, order, { price, channel: 'ONLINE' });
      expect(amend(1900.1).code).toBe('INSUFFICIENT_MARGIN');
      amend(1800);
      expect(me.view().required).toBe(2 * ONE);
      if (amendMode === 'NATIVE') me.report('AMENDED', order, { quantity: 2, price: 18_000 });
      else me.report('ENDED', order, { status: 'CANCELLED' });
      expect(me.view().required).toBe(2 * 30_600_000);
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
      { symbol: NEAR, net: -2, averagePrice: 1902, markedAt: 1903 },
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

  test('closing covers the account, but the notified sum stays until the morning of T+2', () => {
    const me = called();
    expect(me.clear('MORNING', '2026-12-14T08:45')).toEqual([]);
    me.trade('SELL', 1, 1800);
    expect(me.clear('BLOCK', '2026-12-14T09:30')).toEqual(['COVERED']);
    expect(me.view()).toMatchObject({ collateral: 22_294_750, withdrawable: 13_994_750 });
    expect(transferCollateral(me.desk, ME, -13_994_751).code).toBe('INSUFFICIENT_MARGIN');
    expect(me.clear('MORNING', '2026-12-15T08:45')).toEqual(['UNLOCKED']);
    expect(transferCollateral(me.desk, ME, -22_294_750)).toBeNull();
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
