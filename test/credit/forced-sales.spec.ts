import { ok } from '../support/index.js';
import { expectOrder, refused, sell } from '../support/market.js';
import { creditMarket, M } from './scene.js';

const {
  market,
  creditOf,
  setList,
  transfer,
  forceSale,
  callOf,
  leveraged,
  marginable,
  nextTradingDay,
} = creditMarket();
const admin = (path, body) => market.lenh.ops.post(`/v1/admin/${path}`, body);
const adjust = ({ account }, kind, amount) =>
  admin(`accounts/${account}/adjustments`, { kind, amount, reason: 'By the board' });
const termsOf = (orders) => orders.map(({ symbol, quantity }) => [symbol, quantity]);
let imported = 0;

/** An account that comes with its loan, and with settled shares such as `{ T1: 4000 }`. */
async function owing(loan, shares, since = '') {
  const account = `001C70000${imported.toString(36).toUpperCase()}`;
  imported += 1;
  const rows = Object.entries(shares).map(
    ([symbol, quantity]) =>
      `${account},Công ty An,TC,0,${loan},${since},${1000 * M},${symbol},${quantity}`,
  );
  const header =
    'Số tài khoản,Họ tên,Loại KH,feePpm,Dư nợ margin,Ngày vay,Hạn mức vay,Mã CK,Số lượng';
  const file = Buffer.from([header, ...rows].join('\n'));
  await ok(market.lenh.ops.post('/v1/admin/accounts/import', file, { 'content-type': 'text/csv' }));
  const { key } = await market.lenh.newKey('CLIENT', { accounts: [account] });
  return market.lenh.client({ account, key });
}

async function listed(...fields) {
  const symbols = [];
  for (const it of fields) symbols.push(await market.symbol({ reference: 17_500, ...it }));
  await ok(setList(symbols.map((symbol) => ({ symbol, loanPpm: 500_000 }))));
  return symbols;
}

// Each test leaves its account in debt, which the next one's list would call.
const debtors = [];
async function due(...terms) {
  debtors.push(await owing(...terms));
  return debtors.at(-1);
}
afterEach(async () => {
  for (const client of debtors.splice(0)) await ok(transfer(client, { cash: 1000 * M }));
});

test('on a Wednesday, a restricted HNX share is passed over', async () => {
  await market.lenh.clock('2026-06-03T09:20:00+07:00');
  const [restricted, free] = await listed({ venue: 'HNX', status: 'RESTRICTED' }, {});
  const client = await due(87_500_100, { [restricted]: 4000, [free]: 3000 });
  expect(await callOf(client)).toMatchObject({ due: true, credit: { ratioPpm: 285_713 } });
  await refused(forceSale(client, { symbols: [restricted] }), 'RESTRICTED_SYMBOL');
  await refused(forceSale(client, { symbols: ['NONE'] }), 'UNKNOWN_SYMBOL');
  expect(termsOf((await ok(forceSale(client))).orders)).toEqual([[free, 2100]]);
});

test('a client cannot dodge it, and neither a suspension nor a limit blocks it', async () => {
  await market.at('09:20');
  const [symbol] = await listed({});
  const client = await due(50 * M, { [symbol]: 4000 });
  const own = await client.sell(symbol, 4000, 18_700);
  await market.street('BUY', symbol, 4000, 17_500);
  await market.settings({ maxOrderValue: M });
  const {
    orders: [forced],
  } = await market.paused(async () => {
    const sale = await ok(forceSale(client));
    expect(sale).toMatchObject({ orders: [{ status: 'WAITING' }], cancelled: [own.id] });
    await refused(forceSale(client), 'NO_FORCED_SALE');
    await refused(client.place(sell(symbol, 100, 18_700)), 'ACCOUNT_BLOCKED');
    await refused(client.cancel(sale.orders[0].id), 'CHANGE_NOT_ALLOWED');
    await market.lenh.expectReconciled();
    await ok(admin(`accounts/${client.account}/suspend`, { reason: 'In arrears' }));
    return sale;
  });
  await expectOrder(client, own, { status: 'CANCELLED', reason: 'FORCED_SALE' });
  await expectOrder(client, forced, { status: 'FILLED', quantity: 1200, forced: true });
  // 49,000,000 of shares against the 29,000,000 that the proceeds leave of the debt.
  expect(await creditOf(client)).toMatchObject({ call: null, ratioPpm: 408_163 });
});

test("it waits out an auction that keeps the client's order, through a crash", async () => {
  await market.at('09:05');
  const [symbol] = await listed({});
  const client = await due(50 * M, { [symbol]: 4000 });
  await client.sell(symbol, 4000, 18_700);
  const {
    orders: [forced],
  } = await ok(forceSale(client));
  await market.lenh.kill();
  await market.lenh.sql('UPDATE exchange_leases SET expires_at = 0');
  await market.lenh.restart();
  await market.at('09:15');
  await expectOrder(client, forced, { status: 'OPEN', hold: { shares: 1200 } });
});

test('shares with bids go first, and others can be sold while one finds no buyer', async () => {
  await market.at('09:20');
  const [locked, other] = await listed({}, {});
  const client = await due(87_500_100, { [locked]: 4000, [other]: 3000 });
  const {
    orders: [stuck],
  } = await ok(forceSale(client));
  expect(stuck).toMatchObject({ symbol: locked, quantity: 2100 });
  await market.street('BUY', other, 3000, 17_500);
  expect(termsOf((await callOf(client)).sale)).toEqual([[other, 2100]]);
  expect(termsOf((await ok(forceSale(client))).orders)).toEqual([[other, 2100]]);
  await market.lenh.flush();
  await expectOrder(client, stuck, { status: 'CANCELLED', reason: 'CALL_CURED' });
});

test('staff name the symbols in order, and a deposit that cures the call cancels the rest', async () => {
  await market.at('09:20');
  const [large, small] = await listed({}, {});
  const client = await due(65_000_100, { [large]: 4000, [small]: 1000 });
  const { orders } = await ok(forceSale(client, { symbols: [small, large] }));
  expect(termsOf(orders)).toEqual([
    [small, 1000],
    [large, 800],
  ]);
  const { cash } = (await creditOf(client)).call;
  expect((await ok(transfer(client, { cash: cash - 1 }))).credit.call).toMatchObject({
    cash: 1,
    forcedSale: 'SALE_LEVEL',
  });
  expect((await ok(transfer(client, { cash: 1 }))).credit).toMatchObject({
    call: null,
    ratioPpm: 400_000,
  });
  await market.lenh.flush();
  for (const order of orders) await expectOrder(client, order, { status: 'CANCELLED' });
});

test('a call quotes the market value of what would be sold', async () => {
  await market.at('09:20');
  const [capped, unlisted] = [await market.symbol({ reference: 35_000 }), await market.symbol()];
  await ok(setList([{ symbol: capped, loanPpm: 500_000, maxPrice: 20_000 }]));
  const clients = [await due(91 * M, { [capped]: 4000 }), await due(10 * M, { [unlisted]: 4000 })];
  const quotes = [];
  for (const client of clients) {
    const { credit, sale } = await callOf(client);
    expect(termsOf((await ok(forceSale(client))).orders)).toEqual(termsOf(sale));
    quotes.push([credit.call.sale, sale[0].quantity]);
  }
  expect(quotes).toEqual([
    [66_500_000, 1900],
    [10 * M, 400],
  ]);
});

test('the sale level is tested at live prices, and one request sells for every account that is due', async () => {
  await market.at('09:20');
  const [symbol] = await listed({ reference: 18_800 });
  const clients = [
    await due(49_900_000, { [symbol]: 4000 }),
    await due(50 * M, { [symbol]: 4000 }),
  ];
  const safe = await due(46 * M, { [symbol]: 4000 });
  const events = await clients[0].events();
  await refused(forceSale(clients[0]), 'NO_FORCED_SALE');
  await market.print(symbol, 100, 17_500);
  await events.next(({ data }) => data.cause === 'FORCED_SALE_DUE');
  expect(await callOf(clients[0])).toMatchObject({ due: true, liveRatioPpm: 287_142 });
  expect(await callOf(safe)).toMatchObject({ due: false });
  await market.street('BUY', symbol, 4000, 17_500);
  const all = await ok(
    market.lenh.ops.post('/v1/staff/forced-sales', { all: true, reason: 'A fall' }),
  );
  expect(all).toMatchObject({
    accounts: 2,
    refused: [],
    orders: clients.map(({ account }) => ({ account, quantity: 1200 })),
  });
  await market.lenh.flush();
  for (const client of clients) expect((await creditOf(client)).call).toBeNull();
  expect((await market.lenh.ops.post('/v1/staff/forced-sales', { reason: 'Nobody' })).status).toBe(
    400,
  );
});

test('what nothing covers is written off, interest is waived, and fees are charged and given back', async () => {
  await market.at('09:20');
  const [symbol] = await listed({ reference: 25_000 });
  const client = await owing(175 * M, { [symbol]: 4000 });
  expect(await refused(adjust(client, 'WRITE_OFF', 175 * M), 'NOT_OWED')).toMatchObject({
    limit: 75 * M,
  });
  await market.street('BUY', symbol, 4000, 25_000);
  await ok(forceSale(client));
  await market.nextDay('09:20');
  const { interest } = await creditOf(client);
  expect(await refused(adjust(client, 'WAIVER', interest + 1), 'NOT_OWED')).toMatchObject({
    limit: interest,
  });
  expect((await ok(adjust(client, 'WAIVER', interest))).credit).toMatchObject({
    interest: 0,
    loans: 175 * M,
  });
  await market.nextDay('13:05');
  await refused(forceSale(client), 'NO_FORCED_SALE');
  const { netAssets } = await client.summary();
  expect((await ok(adjust(client, 'WRITE_OFF', -netAssets))).credit).toMatchObject({
    loans: 0,
    call: null,
  });
  await refused(adjust(client, 'FEE', 1), 'INSUFFICIENT_BUYING_POWER');
  expect((await adjust(client, 'WRITE_OFF', -1)).status).toBe(400);
  await ok(adjust(client, 'TAX', -5000));
  expect((await ok(adjust(client, 'FEE', 5000))).cash.balance).toBe(0);
  await ok(admin(`accounts/${client.account}/close`, {}));
});

test('a term runs to the next trading day, a new rate holds from the next day, and a client extends only late', async () => {
  await market.lenh.clock('2026-07-03T09:20:00+07:00');
  const symbol = await marginable();
  const client = await leveraged(symbol);
  const extend = () => client.post('/debts/1/extend', {});
  await market.nextDay('09:20');
  expect(await refused(extend(), 'NOT_EXTENDABLE')).toMatchObject({ rule: 'TOO_EARLY' });
  await market.lenh.clock('2026-10-05T09:20:00+07:00');
  expect(await client.all('/debts')).toMatchObject([
    { dueOn: '2026-10-05', overdue: false, interest: 1_545_205 },
  ]);
  expect(await ok(extend())).toMatchObject({ dueOn: '2027-01-04' });
  await refused(extend(), 'NOT_EXTENDABLE');

  await market.lenh.clock('2026-10-09T15:30:00+07:00');
  const large = await due(1000 * M, { [symbol]: 400_000 });
  await market.settings({ interestPpm: 150_000 });
  await market.lenh.clock('2026-10-10T12:00:00+07:00');
  expect(await creditOf(large)).toMatchObject({ interest: 410_959 });
  await market.lenh.clock('2026-10-12T09:20:00+07:00');
  expect(await creditOf(large)).toMatchObject({ interest: 1_232_877 });
});

describe('a foreign fund that never pays', () => {
  async function late() {
    await market.at('09:20');
    const symbol = await market.symbol();
    const fund = await market.account({
      cash: 10 * M,
      foreign: true,
      holder: 'INSTITUTION',
      credit: { unfundedLimit: 90 * M },
    });
    await market.street('SELL', symbol, 4000, 25_000);
    await fund.buy(symbol, 4000, 25_000);
    await market.nextDay('09:20');
    await market.nextDay('13:05');
    expect(await fund.position(symbol)).toMatchObject({ quantity: 4000, sellable: 0 });
    return { symbol, fund };
  }

  test("has them, and the new shares that they earn, bought by the broker's own account", async () => {
    const { symbol, fund } = await late();
    const exDate = await nextTradingDay();
    await ok(
      admin('corporate-actions', { symbol, exDate, shares: { ratio: '1:1', tradableOn: exDate } }),
    );
    await market.nextDay('09:20');
    expect(await fund.position(symbol)).toMatchObject({ quantity: 8000, sellable: 0 });
    const broker = await market.account({
      account: '001P000001',
      holder: 'INSTITUTION',
      cash: 100 * M,
    });
    const takeOver = (to) =>
      admin(`accounts/${fund.account}/take-overs`, { to, reason: 'Never paid' });
    expect((await takeOver(fund.account)).status).toBe(400);
    expect((await ok(takeOver(broker.account))).credit).toMatchObject({ unfunded: 0 });
    expect(await fund.position(symbol)).toMatchObject({ quantity: 800, sellable: 800 });
    expect(await broker.summary()).toMatchObject({
      cash: { balance: 10 * M },
      positions: [{ quantity: 7200, costPrice: 12_500 }],
    });
    await refused(takeOver(broker.account), 'NO_FORCED_SALE');
  });

  test('has its frozen shares sold, and the proceeds pay for them', async () => {
    const { symbol, fund } = await late();
    await market.street('BUY', symbol, 4000, 25_000);
    expect(termsOf((await ok(forceSale(fund))).orders)).toEqual([[symbol, 3700]]);
    await market.nextDay('09:20');
    await market.nextDay('13:05');
    expect(await fund.summary()).toMatchObject({
      cash: { balance: 2_407_500 },
      credit: { unfunded: 0 },
      positions: [{ sellable: 300 }],
    });
  });
});

test("a future is closed though the client's own order stands in the way", async () => {
  await market.at('09:20');
  const symbol = '41I1GC000';
  await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
  const client = await market.account({ futures: true });
  await ok(transfer(client, { collateral: 330 * M }));
  await market.street('SELL', symbol, 10, 1900);
  await client.buy(symbol, 10, 1900);
  await market.nextDay('09:20');
  await market.print(symbol, 1, 1800);
  await market.nextDay('10:00');
  const own = await client.sell(symbol, 10, 1900);
  await market.street('BUY', symbol, 10, 1800);
  await market.paused(async () => {
    expect(await ok(forceSale(client))).toMatchObject({ cancelled: [own.id] });
    await market.lenh.expectReconciled();
  });
  expect((await client.summary()).futures).toMatchObject({ shortfall: 0, positions: [{ net: 7 }] });
});

test('reconciliation finds a call that is missing', async () => {
  await market.at('09:20');
  const [symbol] = await listed({});
  const { account } = await due(45 * M, { [symbol]: 4000 });
  await market.lenh.flush();
  const change = (json) =>
    market.lenh.sql(`UPDATE accounts SET credit = (credit::jsonb || $2)::json WHERE account = $1`, [
      account,
      json,
    ]);
  await change({ call: null });
  const { breaks } = await ok(market.lenh.ops.get('/v1/admin/reconciliation'));
  expect(breaks).toMatchObject([
    { check: 'COVER_AGAINST_RULES', subject: `${account} call`, expected: '3000000' },
  ]);
  await ok(transfer({ account }, { cash: 1 }));
});
