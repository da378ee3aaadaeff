import { ok, startLenh } from '../support/index.js';

const [VN30, GB05] = ['41I1GC000', '41B5GC000'];
const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY] = [14, 15, 16, 17].map((day) => `2026-12-${day}`);
const [BUYER, SELLER] = ['999C000001', '999F000002'];
const INDEX = { symbol: VN30, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 };

let lenh;
const goTo = (day, time) => lenh.clock(`${day}T${time}:00+07:00`);
const margin = async (client) => (await client.summary()).futures;
const shortAccounts = () => lenh.ops.all('/v1/staff/margin-calls');
const alarms = async () =>
  (await ok(lenh.ops.get('/v1/admin/health'))).alarms.map((it) => it.alarm);
const giveFinalPrice = (symbol, price) =>
  lenh.ops.post(`/v1/admin/instruments/${symbol}/final-price`, { price });
const transfer = ({ account }, body) =>
  lenh.ops.post(`/v1/admin/accounts/${account}/transfers`, body);
const codeOf = async (call) => (await call).body.code;

function street(side, quantity, price, symbol = VN30) {
  return lenh.street({ account: side === 'BUY' ? BUYER : SELLER, symbol, side, quantity, price });
}

async function streetTrade(quantity, price, symbol = VN30) {
  for (const side of ['BUY', 'SELL']) await street(side, quantity, price, symbol);
}

/** What each account, the other brokers' too, was paid on a day. */
async function gainsOn(day) {
  const rows = await lenh.sql(
    `SELECT account, sum(CASE source WHEN 'CLEARING' THEN amount ELSE -amount END)::float8 AS gain
     FROM ledger WHERE reason IN ('MARK', 'EXPIRY') AND at BETWEEN $1::bigint AND $1::bigint + 86399999 GROUP BY 1`,
    [Date.parse(`${day}T00:00+07:00`)],
  );
  expect(rows.reduce((sum, { gain }) => sum + gain, 0)).toBe(0);
  return Object.fromEntries(rows.map(({ account, gain }) => [account, gain]));
}

describe('an account, from its opening to expiry', () => {
  let client;
  let waitingStock;
  const buyOne = { symbol: VN30, side: 'BUY', quantity: 1, price: 1700 };

  beforeAll(async () => {
    const hpg = { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 };
    lenh = await startLenh({ clock: `${MONDAY}T08:30:00+07:00`, instruments: [INDEX, hpg] });
    client = await lenh.openAccount({ futures: true, cash: 5_000_000 });
  });
  afterAll(() => lenh.stop());

  test('it trades on the day that it is opened, from 08:45, while stocks wait for 09:00', async () => {
    await lenh.transfer(client.account, { collateral: 97_000_000 });
    // 17% of 3 × 1,900.0 × 100,000 is 96,900,000, and fees and tax are 64,200.
    const terms = { symbol: VN30, side: 'BUY', quantity: 3, price: 1900 };
    expect((await client.check(terms)).body).toMatchObject({
      ok: true,
      hold: { margin: 96_964_200 },
    });
    expect((await client.place({ ...terms, quantity: 4 })).body.violations).toMatchObject([
      { code: 'INSUFFICIENT_MARGIN', required: 129_285_600, limit: 97_000_000, nearest: [3] },
    ]);
    const order = await client.buy(VN30, 3, 1900);
    waitingStock = await client.buy('HPG', 100, 25_000);
    expect(await margin(client)).toMatchObject({ required: 96_964_200, available: 35_800 });

    await goTo(MONDAY, '08:45');
    expect((await client.order(order.id)).status).toBe('OPEN');
    expect((await client.order(waitingStock.id)).status).toBe('WAITING');
    await street('SELL', 3, 1900);
    await goTo(MONDAY, '09:00');
    expect((await client.order(waitingStock.id)).status).toBe('OPEN');
    // Each contract costs 2,700 + 2,550 in fees and 16,150 in tax.
    expect(await client.trades()).toMatchObject([{ price: 1900, fee: 15_750, tax: 48_450 }]);
    expect(await margin(client)).toMatchObject({
      collateral: 96_935_800,
      required: 96_900_000,
      available: 35_800,
      positions: [{ symbol: VN30, net: 3, averagePrice: 1900 }],
    });
  });

  test("the closing auction's price brings a loss at the day's end, and a notice at 16:30", async () => {
    await streetTrade(1, 1850);
    expect((await margin(client)).positions).toMatchObject([
      { marketPrice: 1850, unrealised: -15_000_000 },
    ]);
    await goTo(MONDAY, '14:30');
    await streetTrade(1, 1800);
    await goTo(MONDAY, '16:29');
    // 3 × 100.0 points are lost; 17% of 3 × 1,800.0 is 91,800,000.
    expect(await gainsOn(MONDAY)).toEqual({
      [client.account]: -30_000_000,
      [BUYER]: -5_000_000,
      [SELLER]: 35_000_000,
    });
    expect(await margin(client)).toMatchObject({
      collateral: 66_935_800,
      required: 91_800_000,
      available: -24_864_200,
      positions: [{ marketPrice: 1800, unrealised: 0 }],
      call: null,
    });
    expect(await lenh.instrument(VN30)).toMatchObject({
      reference: 1800,
      ceiling: 1926,
      floor: 1674,
    });

    await goTo(MONDAY, '16:30');
    const call = { day: MONDAY, amount: 24_864_200 };
    expect(await shortAccounts()).toMatchObject([
      { account: client.account, futures: { call, shortfall: 24_864_200, blocked: false } },
    ]);
    expect((await client.get('/v1/staff/margin-calls')).status).toBe(403);
  });

  test('from 09:30 it is blocked, and can only close', async () => {
    await goTo(TUESDAY, '09:29');
    expect(await codeOf(client.place(buyOne))).toBe('INSUFFICIENT_MARGIN');
    await goTo(TUESDAY, '09:30');
    expect(await codeOf(client.place(buyOne))).toBe('ACCOUNT_BLOCKED');
    expect(await codeOf(client.place({ ...buyOne, side: 'SELL', quantity: 4 }))).toBe(
      'ACCOUNT_BLOCKED',
    );
    await street('BUY', 1, 1700);
    expect(await client.sell(VN30, 1, 'MTL')).toMatchObject({
      status: 'FILLED',
      averagePrice: 1700,
    });
    // The sale costs 5,250 and 14,450 in tax, and realises a loss of 100.0 points.
    expect(await margin(client)).toMatchObject({
      collateral: 66_916_100,
      realised: -10_000_000,
      required: 61_200_000,
      available: -4_283_900 - 20_000_000,
      blocked: true,
    });
    expect(await shortAccounts()).toMatchObject([
      { futures: { positions: [{ net: 2, unrealised: -20_000_000 }] } },
    ]);
    await lenh.expectReconciled();
  });

  test('a top-up covers it, and 14:00 unblocks it', async () => {
    await lenh.transfer(client.account, { collateral: 30_000_000 });
    await streetTrade(2, 1750);
    await goTo(TUESDAY, '13:59');
    expect(await margin(client)).toMatchObject({
      collateral: 96_916_100,
      available: 25_716_100 - 10_000_000,
      blocked: true,
    });
    expect(await codeOf(transfer(client, { collateral: -1 }))).toBe('ACCOUNT_BLOCKED');
    await goTo(TUESDAY, '14:00');
    expect(await margin(client)).toMatchObject({ blocked: false, call: null, locked: 91_800_000 });
    expect(await shortAccounts()).toEqual([]);
  });

  test('without a closing auction the mean is the price, and without a trade the previous one', async () => {
    await goTo(WEDNESDAY, '08:44');
    // (1,700.0 + 2 × 1,750.0) ÷ 3 is 1,733.3. One contract lost 100.0 points, and two 66.7.
    expect((await gainsOn(TUESDAY))[client.account]).toBe(-23_340_000);
    const marked = { collateral: 73_576_100, required: 58_932_200, available: 14_643_900 };
    expect(await margin(client)).toMatchObject({ ...marked, locked: 91_800_000, withdrawable: 0 });
    await goTo(WEDNESDAY, '08:45');
    expect(await margin(client)).toMatchObject({ ...marked, locked: 0 });
    expect(await codeOf(giveFinalPrice(VN30, 1745.67))).toBe('CHANGE_NOT_ALLOWED');
    await goTo(THURSDAY, '15:00');
    expect(await gainsOn(WEDNESDAY)).toEqual({});
  });

  test('the last day closes it at the final price, and the contract trades no more', async () => {
    expect(await codeOf(giveFinalPrice(VN30, 17_456.7))).toBe('INVALID_REQUEST');
    expect(await ok(giveFinalPrice(VN30, 1745.67))).toMatchObject({ settled: false });
    await lenh.expectReconciled();
    await goTo(THURSDAY, '15:15');
    // 2 × 12.37 points.
    expect((await gainsOn(THURSDAY))[client.account]).toBe(2_474_000);
    expect(await margin(client)).toMatchObject({
      collateral: 76_050_100,
      required: 0,
      positions: [],
    });
    expect((await client.place(buyOne)).body.violations).toMatchObject([
      { code: 'MARKET_CLOSED', expired: true },
    ]);
    expect((await lenh.instrument(VN30)).contract).toMatchObject({
      lastTradingDay: THURSDAY,
      expired: true,
      finalPrice: 1745.67,
    });
    expect(await alarms()).toEqual([]);
  });

  test("the month's collateral fee follows, and the rest can be taken out", async () => {
    await goTo('2027-01-04', '08:45');
    expect(await codeOf(transfer(client, { collateral: -75_950_101 }))).toBe('INSUFFICIENT_MARGIN');
    const { futures, cash } = await ok(transfer(client, { collateral: -75_950_100 }));
    expect(futures).toMatchObject({ collateral: 0, debt: 0 });
    expect(cash).toMatchObject({ balance: 5_000_000, held: 0 });
    await lenh.expectReconciled();
  });

  test('the client was told of each step', async () => {
    const stream = await client.events('0');
    await stream.next(({ data }) => data.cause === 'COLLATERAL_FEE');
    const news = stream.events.filter(
      ({ event, data }) => event === 'margin' && data.cause !== 'CHANGED',
    );
    expect(news.map(({ data }) => [data.cause, data.amount ?? data.marks?.[0].amount])).toEqual([
      ['MARKED', -30_000_000],
      ['NOTICE', 24_864_200],
      ['BLOCKED', 24_864_200],
      ['UNBLOCKED', undefined],
      ['MARKED', -23_340_000],
      ['UNLOCKED', undefined],
      ['EXPIRED', 2_474_000],
      ['COLLATERAL_FEE', 100_000],
    ]);
    stream.close();
  });
});

describe('a bond future beside an index future', () => {
  let bank;

  beforeAll(async () => {
    const bond = {
      symbol: GB05,
      venue: 'HNX',
      kind: 'BOND_FUTURE',
      reference: 105_595,
      initialMarginPpm: 25_000,
    };
    const instruments = [bond, { ...INDEX, foreignRoom: 0 }];
    lenh = await startLenh({ clock: `${MONDAY}T09:20:00+07:00`, shards: 2, instruments });
    bank = await lenh.openAccount({ holder: 'INSTITUTION', futures: true });
  });

  test('a foreign account that adds futures later uses every order type, amends and cancels', async () => {
    const client = await lenh.openAccount({ foreign: true });
    expect(await codeOf(transfer(client, { collateral: 1e9 }))).toBe('INSUFFICIENT_MARGIN');
    await ok(lenh.ops.patch(`/v1/admin/accounts/${client.account}`, { futures: true }));
    await lenh.transfer(client.account, { collateral: 1e9 });
    const refusalOf = (terms) =>
      client.place({ symbol: VN30, side: 'BUY', quantity: 1, price: 1900, ...terms });
    expect((await refusalOf({ price: 1900.05 })).body.violations).toMatchObject([
      { code: 'INVALID_TICK', tick: 0.1, nearest: [1900, 1900.1] },
    ]);
    expect(await codeOf(refusalOf({ quantity: 501 }))).toBe('QUANTITY_TOO_LARGE');
    expect(await codeOf(refusalOf({ symbol: GB05, price: 105_595 }))).toBe(
      'POSITION_LIMIT_EXCEEDED',
    );

    await street('SELL', 1, 1900.1);
    expect(await client.buy(VN30, 2, 'MOK')).toMatchObject({ status: 'CANCELLED', filled: 0 });
    expect(await client.buy(VN30, 2, 'MAK')).toMatchObject({ status: 'CANCELLED', filled: 1 });
    await street('SELL', 1, 1900.3);
    const rested = await client.buy(VN30, 3, 'MTL');
    expect(rested).toMatchObject({ filled: 1, price: 1900.4 });
    await lenh.pause();
    const replacement = await ok(client.amend(rested.id, { price: 1899.9, quantity: 4 }));
    await lenh.expectReconciled();
    await lenh.resume();
    await lenh.flush();
    expect((await lenh.board(VN30)).bids).toEqual([{ price: 1899.9, quantity: 3 }]);
    await ok(client.cancel(replacement.id));
    await lenh.flush();
    expect(await margin(client)).toMatchObject({
      required: 64_606_800,
      positions: [{ net: 2, averagePrice: 1900.2 }],
    });
  });

  test('a loss beyond the collateral becomes a debt', async () => {
    // 2.5% of the ceiling, 108,762 × 10,000, and 7,050 in fees. The fill needs 791,750 less.
    await lenh.transfer(bank.account, { collateral: 27_190_500 + 7050 });
    await street('BUY', 1, 105_595, GB05);
    await bank.sell(GB05, 1, 105_595);
    await lenh.transfer(bank.account, { collateral: -791_750 });
    await goTo(MONDAY, '14:30');
    await streetTrade(1, 108_762, GB05);
    await goTo(MONDAY, '16:30');
    expect((await gainsOn(MONDAY))[bank.account]).toBe(-31_670_000);
    expect(await margin(bank)).toMatchObject({
      collateral: 0,
      debt: 5_271_250,
      required: 27_190_500,
      call: { amount: 32_461_750 },
    });
  });

  test('without a final price positions stay and an alarm is raised, until it comes', async () => {
    await goTo(WEDNESDAY, '10:00');
    expect((await margin(bank)).positions).toMatchObject([{ symbol: GB05, net: -1 }]);
    expect(await alarms()).toEqual(['FINAL_PRICE_MISSING']);
    expect(await ok(giveFinalPrice(GB05, 108_000))).toMatchObject({ settled: true });
    expect((await gainsOn(WEDNESDAY))[bank.account]).toBe(7_620_000);
    expect(await codeOf(giveFinalPrice(GB05, 108_001))).toBe('CHANGE_NOT_ALLOWED');
    await ok(giveFinalPrice(GB05, 108_000));
    expect(await margin(bank)).toMatchObject({ collateral: 2_348_750, debt: 0, positions: [] });
    expect(await alarms()).toEqual([]);
    await lenh.expectReconciled();
  });

  test('reconciliation finds figures that were changed behind its back', async () => {
    const order = { orderId: 1, side: 'BUY', quantity: 1, price: 1 };
    const positions = [{ symbol: VN30, net: 1, basis: 5, realised: 0, orders: [order] }];
    await lenh.sql(
      `UPDATE accounts SET futures = (futures::jsonb || $2)::json WHERE account = $1`,
      [bank.account, JSON.stringify({ collateral: 1, positions })],
    );
    await lenh.sql(
      `INSERT INTO ledger (account, asset, source, target, amount, reason, at) VALUES
       ($1, 'dong', 'CLEARING', 'OUTSIDE', 1, 'MARK', 0), ($1, 'dong', 'OUTSIDE', 'FEES', 1, 'FUTURES_TRADE', 0)`,
      [BUYER],
    );
    const { breaks } = await ok(lenh.ops.get('/v1/admin/reconciliation'));
    expect([...new Set(breaks.map(({ check }) => check))]).toEqual([
      'LEDGER_AGAINST_COLLATERAL',
      'FUTURES_TRADES_AGAINST_LEDGER',
      'CONTRACTS_AGAINST_TRADES',
      'MARKS_AGAINST_TRADES',
      'MARKS_SUM_TO_ZERO',
      'MARGIN_AGAINST_ORDERS',
    ]);
  });
});
