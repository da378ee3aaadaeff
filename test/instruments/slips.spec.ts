import { csv } from '../../libs/files/test/samples.js';
import { ok } from '../support/index.js';
import { buy, expectCash, expectOrder, refused, sharedMarket } from '../support/market.js';

const market = sharedMarket();
const FUTURE = { venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 };

const load = (rows, query = '') => market.lenh.ops.post(`/v1/admin/instruments${query}`, rows);
const upload = (...lines) =>
  ok(market.lenh.ops.post('/v1/admin/instruments', csv(...lines), { 'content-type': 'text/csv' }));
const instrument = (symbol) => market.lenh.instrument(symbol);
const today = async () => (await market.lenh.market()).tradingDay;
const alarms = async () => (await ok(market.lenh.ops.get('/v1/admin/health'))).alarms;
const alarmOn = (alarm, symbol) => ({ alarm, detail: expect.stringContaining(symbol) });

/** The next calendar day, which stands for the next trading day. */
async function tomorrow() {
  return new Date(Date.parse(await today()) + 86_400_000).toISOString().slice(0, 10);
}

async function longTen(symbol, price) {
  const client = await market.account({ futures: true });
  await market.lenh.transfer(client.account, { collateral: 1e9 });
  await market.street('SELL', symbol, 10, price);
  await client.buy(symbol, 10, price);
  return async () => (await client.summary()).futures.collateral;
}

async function warrantAt40() {
  const terms = { kind: 'WARRANT', underlying: await market.symbol(), ratio: 2, reference: 40 };
  const symbol = await market.symbol(terms);
  await market.print(symbol, 100, 40);
  return { symbol, venue: 'HOSE', ...terms };
}

beforeEach(() => market.at('10:00'));

describe("the morning's file", () => {
  test.each(['dated', 'undated'])('%s and loaded again at 15:20 leaves the close', async (how) => {
    const symbol = await market.symbol();
    const file = [
      'symbol,reference,effective',
      `${symbol},25000,${how === 'dated' ? await today() : ''}`,
    ];
    await upload(...file);
    await market.print(symbol, 100, 26_750);
    await market.at('15:20');
    expect(await upload(...file)).toMatchObject({
      imported: 0,
      skipped: [{ row: 2, symbol, reason: 'DAY_ENDED' }],
      changes: [],
    });
    expect((await instrument(symbol)).reference).toBe(26_750);
  });

  test('loaded again at noon gives no room back and lifts no halt', async () => {
    const file = [
      'symbol,venue,reference,room,status',
      'RMA,HOSE,25000,1000,active',
      'RMB,HOSE,25000,,active',
    ];
    await upload(...file);
    const foreigner = await market.account({ foreign: true });
    await market.street('SELL', 'RMA', 1000, 25_000);
    await foreigner.buy('RMA', 1000, 25_000);
    await market.lenh.list([{ symbol: 'RMB', status: 'HALTED' }]);
    await market.at('12:00');
    const { skipped, changes } = await upload(...file);
    expect([skipped.map(({ reason }) => reason), changes]).toEqual([
      ['ALREADY_LOADED', 'ALREADY_LOADED'],
      [],
    ]);
    await market.lenh.list([{ symbol: 'RMA', foreignRoom: 1000 }]);
    await refused(foreigner.place(buy('RMA', 100, 25_000)), 'FOREIGN_ROOM_EXCEEDED');
    expect((await instrument('RMB')).status).toBe('HALTED');
  });

  test('delists a symbol: orders end, cancels are taken, positions stay', async () => {
    const symbol = await market.symbol();
    const client = await market.account({ shares: { [symbol]: 300 } });
    const [dropped, left] = [
      await client.buy(symbol, 100, 25_000),
      await client.buy(symbol, 100, 25_000),
    ];
    await market.at('12:00');
    const waiting = await client.sell(symbol, 100, 25_100);
    const { changes } = await upload('symbol,exchange', `${symbol},DELISTED`);
    expect(changes).toEqual([{ row: 2, symbol, field: 'status', from: 'NORMAL', to: 'DELISTED' }]);
    await refused(client.place(buy(symbol, 100, 25_000)), 'SYMBOL_HALTED');
    await ok(client.cancel(dropped.id));
    await market.nextDay('10:00');
    await expectOrder(client, waiting, { status: 'REJECTED', reason: 'SYMBOL_HALTED' });
    await expectOrder(client, dropped, { status: 'CANCELLED' });
    await expectOrder(client, left, { status: 'EXPIRED', filled: 0 });
    await expectCash(client, { held: 0 });
    expect(await client.position(symbol)).toMatchObject({ sellable: 300 });
  });

  test('that names no venue does not undo a scheduled move', async () => {
    const [symbol, effective] = [await market.symbol({ venue: 'HNX' }), await tomorrow()];
    await market.lenh.list([{ symbol, venue: 'HOSE', effective }]);
    await upload('symbol,reference,effective', `${symbol},26000,${effective}`);
    await market.at('15:15');
    expect(await instrument(symbol)).toMatchObject({ venue: 'HOSE', reference: 26_000 });
  });
});

test('a dry run says what would change, now and later, as the load does', async () => {
  const [symbol, effective] = [await market.symbol(), await tomorrow()];
  const rows = [
    { symbol, ceiling: 26_000 },
    { symbol, status: 'HALTED', effective },
  ];
  const dry = await ok(load(rows, '?dryRun=true'));
  expect(dry.changes).toEqual([
    { row: 1, symbol, field: 'ceiling', from: 26_750, to: 26_000 },
    { row: 2, symbol, field: 'status', from: 'NORMAL', to: 'HALTED', effective },
  ]);
  expect(await ok(load(rows))).toEqual(dry);
  await ok(load(rows));
  expect(await market.lenh.ops.all('/v1/admin/instruments/scheduled')).toHaveLength(1);
});

test('an edited reference does not mark a future', async () => {
  const symbol = 'VN30F2609';
  await market.lenh.list([{ symbol, ...FUTURE }]);
  const collateral = await longTen(symbol, 2000);
  await market.nextDay('08:00');
  const before = await collateral();
  await upload('symbol,reference', `${symbol},1900`);
  expect(await instrument(symbol)).toMatchObject({
    reference: 1900,
    contract: { settlementPrice: 2000 },
  });
  await market.at('15:15');
  expect([await collateral(), (await instrument(symbol)).reference]).toEqual([before, 2000]);
});

test("a bond's fractional ceiling is refused, dated or not", async () => {
  const symbol = await market.symbol({ venue: 'HNX', kind: 'BOND', reference: 100_000 });
  for (const effective of [undefined, await tomorrow()]) {
    const { status, body } = await load([{ symbol, ceiling: 100_000.5, effective }]);
    expect([status, body.violations[0].field]).toEqual([400, '0.ceiling']);
  }
});

test('a warrant that has traded does not become a stock, today or later', async () => {
  const { symbol } = await warrantAt40();
  for (const effective of [undefined, await tomorrow()]) {
    await refused(
      load([{ symbol, venue: 'UPCOM', kind: 'STOCK', effective }]),
      'CHANGE_NOT_ALLOWED',
    );
  }
});

test('a reference is not corrected after a trade, so PLO stays inside the limits', async () => {
  const symbol = await market.symbol({ venue: 'HNX' });
  await market.print(symbol, 100, 25_000);
  await refused(load([{ symbol, reference: 20_000 }]), 'CHANGE_NOT_ALLOWED');
  await market.at('14:46');
  await refused(load([{ symbol, reference: 20_000 }]), 'CHANGE_NOT_ALLOWED');
});

test('a future that was scheduled as a stock stays a future, with an alarm', async () => {
  const symbol = 'VN30F2612';
  await market.lenh.list([{ symbol, ...FUTURE, kind: 'STOCK', effective: await tomorrow() }]);
  await market.lenh.list([{ symbol, ...FUTURE }]);
  const collateral = await longTen(symbol, 1900);
  const before = await collateral();
  await market.nextDay('15:15');
  expect([(await instrument(symbol)).kind, await collateral()]).toEqual(['INDEX_FUTURE', before]);
  expect(await alarms()).toContainEqual(alarmOn('CHANGE_DROPPED', symbol));
  await market.lenh.list([{ symbol, name: 'Seen' }]);
  expect(await alarms()).not.toContainEqual(alarmOn('CHANGE_DROPPED', symbol));
});

test('bad data that an earlier release stored stays with its symbols, and can be mended', async () => {
  const { lenh } = market;
  const bond = await market.symbol({ venue: 'HNX', kind: 'BOND', reference: 100_000 });
  const warrant = await warrantAt40();
  const { symbol, underlying } = warrant;
  await market.print(underlying, 100, 26_000);
  const change = { symbol: bond, ceiling: 100_000.5, effective: await tomorrow() };
  await lenh.sql('INSERT INTO instrument_changes (effective, change) VALUES ($1, $2)', [
    change.effective,
    change,
  ]);
  await lenh.sql(`UPDATE instruments SET venue = 'UPCOM', kind = 'STOCK' WHERE symbol = $1`, [
    symbol,
  ]);
  await lenh.sql('UPDATE gateway_state SET version = version + 1');
  await market.at('15:20');

  const client = await market.account();
  expect((await instrument(underlying)).reference).toBe(26_000);
  await refused(client.place(buy(symbol, 100, 100)), 'NO_REFERENCE_PRICE');
  const raised = [alarmOn('CHANGE_DROPPED', bond), alarmOn('BOUNDARY_FAULT', symbol)];
  expect(await alarms()).toEqual(expect.arrayContaining(raised));
  await lenh.list([warrant, { symbol: bond, reference: 100_000 }]);
  for (const alarm of raised) expect(await alarms()).not.toContainEqual(alarm);
  await market.at('10:00');
  expect(await client.buy(symbol, 100, 40)).toMatchObject({ status: 'OPEN' });
});

describe('settings', () => {
  test('a holiday moves the orders that wait, and neither finished ones nor dated changes', async () => {
    const { lenh } = market;
    await lenh.clock('2026-07-06T20:00:00+07:00');
    const symbol = await market.symbol();
    const client = await market.account({ shares: { [symbol]: 100 } });
    const [waiting, dropped] = [
      await client.buy(symbol, 100, 25_050),
      await client.buy(symbol, 100, 25_000),
    ];
    await ok(client.cancel(dropped.id));
    await lenh.list([{ symbol, venue: 'HNX', effective: '2026-07-08' }]);
    const { holidays } = await ok(lenh.ops.get('/v1/admin/settings'));

    await lenh.settings({ holidays: [...holidays, '2026-07-07'] });
    await expectOrder(client, waiting, { tradingDay: '2026-07-08' });
    await expectOrder(client, dropped, { tradingDay: '2026-07-07' });
    expect((await instrument(symbol)).venue).toBe('HNX');
    await lenh.settings({ holidays });
    await market.at('10:00');
    await expectOrder(client, waiting, { status: 'OPEN', tradingDay: '2026-07-07' });
    await market.at('15:15');
    expect((await instrument(symbol)).venue).toBe('HNX');

    const other = await market.symbol();
    await lenh.transfer(client.account, { symbol: other, quantity: 100 });
    await client.buy(other, 100, 'ATO');
    await lenh.settings({ holidays: [...holidays, '2026-07-08'] });
    await refused(client.place({ ...buy(other, 100, 'ATO'), side: 'SELL' }), 'OPPOSITE_ORDER');
  });

  test('a dropped holiday does not revive a contract', async () => {
    const { lenh } = market;
    await lenh.list([{ symbol: 'VN30F2607', ...FUTURE }]);
    const { holidays } = await ok(lenh.ops.get('/v1/admin/settings'));
    await lenh.settings({ holidays: [...holidays, '2026-07-16'] });
    await lenh.clock('2026-07-15T20:00:00+07:00');
    const { status, body } = await lenh.ops.patch('/v1/admin/settings', { holidays });
    expect([status, body.detail]).toEqual([400, expect.stringContaining('VN30F2607 has expired')]);
  });

  test.each([
    ['CANCEL_REPLACE', 'NATIVE', { price: 25_100, quantity: 200 }, ['REPLACED', 'OPEN']],
    ['NATIVE', 'CANCEL_REPLACE', { price: 25_100 }, ['OPEN']],
  ])('an amend taken under %s ends that way under %s', async (first, second, terms, statuses) => {
    const symbol = await market.symbol();
    const client = await market.account();
    await market.settings({ amendMode: first });
    const order = await client.buy(symbol, 100, 25_000);
    await market.at('12:00');
    await ok(client.amend(order.id, terms));
    await market.settings({ amendMode: second });
    await market.at('13:00');
    const orders = await client.orders();
    expect(orders.map(({ status }) => status)).toEqual(statuses);
    expect(orders.at(-1)).toMatchObject(terms);
  });
});

test('a stock that was halted for 25 sessions resumes under the rules of a first day', async () => {
  await market.lenh.clock('2026-07-27T08:00:00+07:00');
  const symbol = await market.symbol({ venue: 'HNX', reference: 20_000, status: 'HALTED' });
  await market.lenh.clock('2026-09-03T08:00:00+07:00');
  await market.lenh.list([{ symbol, status: 'NORMAL' }]);
  expect(await instrument(symbol)).toMatchObject({ firstDay: true, ceiling: 26_000 });
  await refused((await market.account()).place(buy(symbol, 50, 20_000)), 'NO_PRICE_ESTABLISHED');
});

describe('a halt', () => {
  const set = (symbol, status) => ok(load([{ symbol, status }]));
  const statusOf = async (symbol) => (await instrument(symbol)).status;

  test("that ops entered outlasts the next morning's file, which says so", async () => {
    const [ours, theirs] = [await market.symbol(), await market.symbol()];
    await set(ours, 'HALTED');
    await upload('symbol,status', `${theirs},halt`);
    await upload('symbol,status,effective', `${ours},active,${await tomorrow()}`);
    await market.nextDay('08:00');
    expect(await statusOf(ours)).toBe('HALTED');
    const rows = [ours, theirs].map((symbol) => `${symbol},26000,active`);
    expect(await upload('symbol,reference,status', ...rows)).toMatchObject({
      imported: 2,
      skipped: [{ row: 2, symbol: ours, reason: 'HALTED_BY_OPS', fields: ['status'] }],
      warnings: [{ row: 2, symbol: ours, warning: 'STILL_HALTED' }],
    });
    expect(await instrument(ours)).toMatchObject({ status: 'HALTED', reference: 26_000 });
    expect(await statusOf(theirs)).toBe('NORMAL');
    await set(ours, 'NORMAL');
    expect(await statusOf(ours)).toBe('NORMAL');
  });

  test('gives a restricted symbol back restricted', async () => {
    const symbol = await market.symbol({ status: 'RESTRICTED' });
    await set(symbol, 'HALTED');
    const { changes } = await set(symbol, 'NORMAL');
    expect(changes).toMatchObject([{ from: 'HALTED', to: 'RESTRICTED' }]);
    expect(await market.lenh.board(symbol)).toMatchObject({ phase: 'PCA' });
    await set(symbol, 'NORMAL');
    expect(await statusOf(symbol)).toBe('NORMAL');
  });
});

test('odd lots that were in the book when a symbol became restricted are only cancelled', async () => {
  await market.settings({ amendMode: 'NATIVE' });
  const [symbol, client] = [await market.symbol(), await market.account()];
  const bid = await client.buy(symbol, 10, 24_900);
  await market.street('SELL', symbol, 10, 25_000);
  await ok(load([{ symbol, status: 'RESTRICTED' }]));
  await refused(client.amend(bid.id, { price: 25_000 }), 'RESTRICTED_SYMBOL');
  await ok(client.cancel(bid.id));
  await market.lenh.flush();
  await expectOrder(client, bid, { status: 'CANCELLED', filled: 0 });
});

test("negative foreign room in a file is made up by foreigners' sales before any can be bought", async () => {
  const symbol = await market.symbol();
  await upload('symbol,foreignRoom', `${symbol},-5000`);
  await market.street('SELL', symbol, 1000, 25_000, '999F000001');
  await market.street('BUY', symbol, 1000, 25_000);
  await market.nextDay('10:00');
  await market.nextDay('13:05');
  await market.lenh.flush();
  const foreigner = await market.account({ foreign: true });
  await refused(foreigner.place(buy(symbol, 100, 25_000)), 'FOREIGN_ROOM_EXCEEDED');
});
