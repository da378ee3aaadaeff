import { ok } from '../support/index.js';
import { buy, expectCash, expectOrder, refused, sell, sharedMarket } from '../support/market.js';
import { actionsOn, entitlementsOf, PATH } from './scene.js';

const market = sharedMarket({ shards: 2 });
const actions = actionsOn(market);
const { day, days, on, enter, change, withdraw, reference } = actions;
const incidents = () => market.lenh.ops.all('/v1/admin/incidents');

beforeEach(() => market.at('09:20'));

function holder(symbol, quantity, fields = {}) {
  return market.account({ cash: 0, shares: { [symbol]: quantity }, ...fields });
}

async function expectStatus(call, status, code) {
  expect(await call).toMatchObject({ status, body: { code } });
}

describe('dividends', () => {
  test('go to settled shares and unsettled buys, and not to what was sold', async () => {
    const symbol = await market.symbol({ reference: 24_500 });
    const [exDate, payDate, tradableOn] = await days(1, 2, 3);
    const seller = await holder(symbol, 248);
    const company = await holder(symbol, 1000, { holder: 'INSTITUTION' });
    const buyer = await market.account({ cash: 2_450_000 });
    await seller.sell(symbol, 100, 24_500);
    await buyer.buy(symbol, 100, 24_500);

    const terms = {
      symbol,
      exDate,
      cash: { perShare: 1000, payDate },
      shares: { ratio: '100:20' },
    };
    const effect = {
      holders: 3,
      held: 1248,
      gross: 1_248_000,
      tax: 12_400,
      newShares: 249,
      prices: { before: 24_500, reference: 19_600, ceiling: 20_950, floor: 18_250 },
    };
    expect(await actions.post(terms, '?dryRun=true')).toMatchObject({
      status: 200,
      body: { effect },
    });
    const action = await enter(terms);
    await expectStatus(actions.post(terms), 409, 'ALREADY_EXISTS');

    await on(exDate);
    expect(await market.lenh.instrument(symbol)).toMatchObject({
      reference: 19_600,
      floor: 18_250,
    });
    expect(await actions.read(action)).toMatchObject({ status: 'APPLIED', effect });
    await expectCash(seller, { available: 0, receivable: 140_600 });
    await expectCash(company, { available: 0, receivable: 1_000_000 });
    expect(await buyer.position(symbol)).toMatchObject({ incoming: 100, receivable: 20 });
    await expectStatus(withdraw(action), 422, 'CHANGE_NOT_ALLOWED');
    await expectStatus(change(action, { cash: { perShare: 900 } }), 422, 'CHANGE_NOT_ALLOWED');
    await market.lenh.expectReconciled();

    await on(payDate);
    await expectCash(buyer, { balance: 95_000, receivable: 0 });
    await expectStatus(
      change(action, { cash: { payDate: tradableOn } }),
      422,
      'CHANGE_NOT_ALLOWED',
    );
    await ok(change(action, { shares: { tradableOn } }));
    expect(await seller.position(symbol)).toMatchObject({ sellable: 148, receivable: 29 });
    await on(tradableOn);
    expect(await entitlementsOf(seller)).toMatchObject([
      { kind: 'CASH', status: 'PAID', held: 148, gross: 148_000, tax: 7400, net: 140_600 },
      { kind: 'SHARES', status: 'PAID', quantity: 29, dueOn: tradableOn },
    ]);
    expect(await seller.position(symbol)).toMatchObject({ sellable: 177, receivable: 0 });
    expect(await actions.read(action)).toMatchObject({ completed: true });
  });

  test.each([
    [25_000, 112_500],
    [8000, 84_000],
  ])('in shares count as sold first: 500 sold at %i are taxed %i', async (price, tax) => {
    const symbol = await market.symbol({ reference: price * 1.2 });
    const exDate = await day(1);
    const client = await holder(symbol, 1000);
    await enter({ symbol, exDate, shares: { ratio: '5:1', tradableOn: exDate } });
    await on(exDate);
    await client.sell(symbol, 600, price);
    for (const quantity of [100, 400]) await market.street('BUY', symbol, quantity, price);
    await expectCash(client, { incoming: 500 * price - tax });
    await market.street('BUY', symbol, 100, price);
    expect((await client.trades()).at(-1).tax).toBe(price / 10);
  });

  test("a bond's coupon is paid once through days of downtime, and may have decimals", async () => {
    const symbol = await market.symbol({ venue: 'HNX', kind: 'BOND', reference: 104_000 });
    const [exDate, payDate, later] = await days(1, 2, 4);
    const client = await holder(symbol, 7);
    await enter({ symbol, exDate, cash: { perShare: 4958.904, payDate } });
    await on(later);
    expect(await reference(symbol)).toBe(99_041);
    await expectCash(client, { balance: 34_712 - 1736, receivable: 0 });
  });
});

test('rights are subscribed in parts from free cash, and the rest lapses', async () => {
  const symbol = await market.symbol({ reference: 24_250 });
  const [exDate, until, tradableOn] = await days(1, 2, 4);
  const client = await holder(symbol, 1000, { cash: 650_000 });
  const idle = await holder(symbol, 1000);
  const rights = { ratio: '10:1', price: 10_000, until, tradableOn };
  await enter({ symbol, exDate, rights });
  await enter({ symbol, exDate, shares: { ratio: '100:15' } });
  await market.at('15:15');
  expect(await reference(symbol)).toBe(20_200);
  const [offer, bonus] = await entitlementsOf(client);
  const subscribe = (quantity, { id } = offer, who = client) =>
    who.post(`/entitlements/${id}/subscribe`, { quantity });
  expect(await refused(subscribe(10), 'NOT_SUBSCRIBABLE')).toMatchObject({ rule: 'NOT_YET' });

  await on(exDate);
  await refused(subscribe(10, bonus), 'NOT_SUBSCRIBABLE');
  await expectStatus(subscribe(10, offer, idle), 404, 'NOT_FOUND');
  const both = await Promise.all([subscribe(40), subscribe(40)]);
  expect(both.map(({ status }) => status).sort()).toEqual([200, 422]);
  expect(await refused(subscribe(61), 'RIGHTS_EXCEEDED')).toMatchObject({ limit: 60 });
  expect(await refused(subscribe(30), 'INSUFFICIENT_BUYING_POWER')).toMatchObject({
    nearest: [25],
  });
  await on(until, '15:00');
  expect(await ok(subscribe(20))).toMatchObject({ rights: { subscribed: 60, subscribable: 40 } });
  await expectCash(client, { balance: 50_000 });

  await market.at('15:15');
  expect(await refused(subscribe(1), 'NOT_SUBSCRIBABLE')).toMatchObject({ rule: 'CLOSED' });
  expect((await entitlementsOf(idle))[0].status).toBe('LAPSED');
  await on(tradableOn);
  expect(await client.position(symbol)).toMatchObject({ quantity: 1060, receivable: 150 });
});

describe('on the eve, with the reference already set', () => {
  test('an action can still be entered, changed and withdrawn', async () => {
    const symbol = await market.symbol({ reference: 20_300 });
    const terms = {
      kind: 'WARRANT',
      reference: 1000,
      underlying: symbol,
      ratio: 2,
      strike: 20_800,
    };
    const warrant = await market.symbol(terms);
    const [exDate, payDate] = await days(1, 2);
    const client = await holder(symbol, 1000);
    await market.at('16:00');
    const waiting = await ok(client.place(sell(symbol, 100, 21_500)));

    const action = await enter({
      symbol,
      exDate,
      cash: { perShare: 5000, payDate },
      shares: { ratio: '1:1' },
    });
    await expectCash(client, { receivable: 4_750_000 });
    await ok(change(action, { cash: { perShare: 500 }, shares: null }));
    expect(await reference(symbol)).toBe(19_800);
    expect(await market.lenh.instrument(warrant)).toMatchObject({ strike: 20_288, ratio: 1.9507 });
    await expectCash(client, { receivable: 475_000 });
    expect(await client.position(symbol)).toMatchObject({ receivable: 0 });

    await ok(withdraw(action));
    await ok(withdraw(action));
    expect(await reference(symbol)).toBe(20_300);
    expect(await market.lenh.instrument(warrant)).toMatchObject({ strike: 20_800, ratio: 2 });
    await expectCash(client, { receivable: 0 });

    await enter({ symbol, exDate, cash: { perShare: 500, payDate } });
    await on(payDate);
    await expectOrder(client, waiting, { status: 'REJECTED', reason: 'PRICE_OUT_OF_BAND' });
    await expectCash(client, { balance: 475_000, receivable: 0 });
  });

  test('a reference that ops loaded for the day wins, and is not adjusted twice', async () => {
    const [dated, loaded] = [await market.symbol(), await market.symbol()];
    const exDate = await day(1);
    const cash = { perShare: 1000, payDate: exDate };
    await market.lenh.list([{ symbol: dated, reference: 24_100, effective: exDate }]);
    await enter({ symbol: dated, exDate, cash });
    await market.at('16:00');
    await market.lenh.list([{ symbol: loaded, reference: 24_000 }]);
    await enter({ symbol: loaded, exDate, cash });
    expect([await reference(dated), await reference(loaded)]).toEqual([24_100, 24_000]);
  });

  test('a new holiday can bring an ex-date next, and cannot be dropped under it', async () => {
    const symbol = await market.symbol();
    const [holiday, exDate] = await days(1, 2);
    const client = await holder(symbol, 300);
    await enter({ symbol, exDate, split: '1:2' });
    await market.at('16:00');
    const waiting = await ok(client.place(sell(symbol, 300, 25_000)));
    const { holidays } = await ok(market.lenh.ops.get('/v1/admin/settings'));
    await market.lenh.settings({ holidays: [...holidays, holiday] });
    expect(await reference(symbol)).toBe(12_500);
    expect(await client.position(symbol)).toMatchObject({ sellable: 600 });
    await market.lenh.flush();
    await expectOrder(client, waiting, { status: 'REJECTED', reason: 'CORPORATE_ACTION' });
    const dropped = await market.lenh.ops.patch('/v1/admin/settings', { holidays });
    expect(dropped).toMatchObject({
      status: 400,
      body: { detail: expect.stringContaining(symbol) },
    });
  });
});

test('cash at or above the price gives the wide band for a day, without its bans', async () => {
  const symbol = await market.symbol({ venue: 'UPCOM', reference: 1000 });
  const exDate = await day(1);
  const client = await market.account();
  await enter({ symbol, exDate, cash: { perShare: 3000, payDate: exDate } });
  await on(exDate);
  expect(await market.lenh.instrument(symbol)).toMatchObject({ reference: 1000, ceiling: 1400 });
  await client.buy(symbol, 7, 1400);
  await market.nextDay('09:20');
  expect(await market.lenh.instrument(symbol)).toMatchObject({ ceiling: 1100 });
});

test('a consolidation rounds the whole holding down once, and frees what expired orders hold', async () => {
  const symbol = await market.symbol({ reference: 5000 });
  const [exDate, settles] = await days(1, 2);
  const client = await holder(symbol, 200, { cash: 500_000 });
  await market.street('SELL', symbol, 100, 5000);
  await client.buy(symbol, 100, 5000);
  await client.sell(symbol, 200, 5300);
  const action = await enter({ symbol, exDate, split: '3:1' });
  await expectStatus(
    actions.post({ symbol, exDate, shares: { ratio: '2:1' } }),
    422,
    'CHANGE_NOT_ALLOWED',
  );
  await market.at('15:15');
  expect(await reference(symbol)).toBe(15_000);
  expect(await client.position(symbol)).toMatchObject({ sellable: 66, incoming: 34 });
  await expectStatus(withdraw(action), 422, 'CHANGE_NOT_ALLOWED');
  await on(settles, '13:00');
  expect(await client.position(symbol)).toMatchObject({ sellable: 100, incoming: 0 });
});

test('a rename carries over shares, unsettled trades, room, warrants and later actions', async () => {
  const old = await market.symbol({ foreignRoom: 5000 });
  const warrant = await market.symbol({
    kind: 'WARRANT',
    reference: 900,
    underlying: old,
    ratio: 2,
  });
  const [first, exDate, settles] = await days(1, 2, 3);
  const foreigner = await holder(old, 1000, { foreign: true });
  const buyer = await market.account();
  await enter({ symbol: old, exDate: first, shares: { ratio: '4:1', tradableOn: settles } });
  await expectStatus(
    actions.post({ symbol: old, exDate, rename: await market.symbol() }),
    422,
    'CHANGE_NOT_ALLOWED',
  );
  await enter({ symbol: old, exDate, rename: 'NEWNAME' });
  await enter({ symbol: old, exDate: settles, cash: { perShare: 100, payDate: settles } });
  await on(first);
  await foreigner.sell(old, 400, 20_000);
  await buyer.buy(old, 400, 20_000);

  await on(exDate);
  expect((await foreigner.summary()).positions).toMatchObject([
    { symbol: 'NEWNAME', quantity: 600, receivable: 250 },
  ]);
  expect(await market.lenh.instrument('NEWNAME')).toMatchObject({
    reference: 20_000,
    foreignRoom: 5000,
  });
  expect(await market.lenh.instrument(warrant)).toMatchObject({ underlying: 'NEWNAME' });
  await refused(buyer.place(buy(old, 100, 20_000)), 'SYMBOL_HALTED');

  await on(settles, '13:00');
  await market.lenh.flush();
  expect(await market.room('NEWNAME')).toBe(5400);
  expect(await buyer.position('NEWNAME')).toMatchObject({ sellable: 400 });
  expect(await foreigner.position('NEWNAME')).toMatchObject({ sellable: 850 });
  // The dividend is on 600 shares, and on the 250 that were yet to arrive.
  await expectCash(foreigner, { balance: 7_992_000 + 80_750, incoming: 0 });
});

test('a delisting stops orders from its date, and positions stay', async () => {
  const symbol = await market.symbol();
  const client = await holder(symbol, 100);
  await enter({ symbol, exDate: await day(1), delist: true });
  await market.nextDay('09:20');
  await refused(client.place(sell(symbol, 100, 25_000)), 'SYMBOL_HALTED');
  expect(await client.position(symbol)).toMatchObject({ quantity: 100 });
});

test('an account that fails holds up no other, and is paid when it is retried', async () => {
  const symbol = await market.symbol();
  const exDate = await day(1);
  const [unlucky, other] = [await holder(symbol, 100), await holder(symbol, 100)];
  await enter({ symbol, exDate, cash: { perShare: 1000, payDate: exDate } });
  const alter = (change) => market.lenh.sql(`ALTER TABLE entitlements ${change}`);
  await alter(`ADD CONSTRAINT planted CHECK (account <> '${unlucky.account}') NOT VALID`);
  await on(exDate);
  await expectCash(other, { balance: 95_000 });
  const newcomer = await holder(symbol, 100);

  await alter('DROP CONSTRAINT planted');
  const [incident] = await incidents();
  await ok(market.lenh.ops.post(`/v1/admin/incidents/${incident.id}/retry`));
  await market.at('13:00');
  await expectCash(unlucky, { balance: 95_000 });
  expect(await entitlementsOf(newcomer)).toEqual([]);
});

test('reconciliation finds a receivable or a tax that was changed by hand', async () => {
  const symbol = await market.symbol();
  const [exDate, payDate] = await days(1, 9);
  const { account } = await holder(symbol, 100);
  await enter({ symbol, exDate, cash: { perShare: 1000, payDate } });
  await on(exDate);
  const checksAfter = async (table, column) => {
    const add = (amount) =>
      market.lenh.sql(`UPDATE ${table} SET ${column} = ${column} + $1 WHERE account = $2`, [
        amount,
        account,
      ]);
    await add(1);
    const { breaks } = await ok(market.lenh.ops.get('/v1/admin/reconciliation'));
    await add(-1);
    return breaks.map(({ check }) => check);
  };
  expect(await checksAfter('accounts', 'receivable')).toContain('LEDGER_AGAINST_RECEIVABLES');
  expect(await checksAfter('entitlements', 'tax')).toEqual([
    'ENTITLEMENTS_AGAINST_RECEIVABLES',
    'ENTITLEMENTS_AGAINST_LEDGER',
  ]);
});

test('terms that make no sense are refused by their field', async () => {
  const symbol = await market.symbol();
  const bond = await market.symbol({ venue: 'HNX', kind: 'BOND' });
  const [today, exDate] = await days(0, 1);
  const shares = { ratio: '10:1' };
  const cases = [
    [{}, 'cash'],
    [{ shares, symbol: 'NOSUCH' }, 'symbol'],
    [{ shares, symbol: bond }, 'symbol'],
    [{ shares, exDate: '2027-12-25' }, 'exDate'],
    [{ shares: { ratio: '15%' } }, 'shares.ratio'],
    [{ shares, split: '1:2' }, 'split'],
    [{ split: '2:2' }, 'split'],
    [{ cash: { perShare: 500, payDate: today } }, 'cash.payDate'],
    [{ rights: { ...shares, price: 1, until: exDate, tradableOn: exDate } }, 'rights.tradableOn'],
  ];
  for (const [terms, field] of cases) {
    const { status, body } = await actions.post({ symbol, exDate, ...terms });
    expect({ status, field: body.violations?.[0].field }).toEqual({ status: 400, field });
  }
  await expectStatus(actions.post({ symbol, exDate: today, shares }), 422, 'CHANGE_NOT_ALLOWED');
  expect(await market.lenh.ops.all(`${PATH}?symbol=${symbol}`)).toEqual([]);
});

test('a file is previewed, taken whole, and harmless to load again', async () => {
  const [one, other] = [await market.symbol(), await market.symbol()];
  const [today, exDate, recordDate] = await days(0, 1, 2);
  await holder(one, 1000);
  const upload = (query, ...rows) =>
    market.lenh.ops.post(
      `${PATH}/import${query}`,
      Buffer.from(['symbol,recordDate,cash,payDate,split', ...rows].join('\n')),
    );
  const rows = [
    `${one},${recordDate},1000,${recordDate},`,
    `${other},${recordDate},,,1:2`,
    `${one},${today},500,${today},`,
  ];
  const stored = () => market.lenh.ops.all(`${PATH}?symbol=${one}`);

  expect(await ok(upload('?dryRun=true', ...rows))).toMatchObject({
    actions: [
      { row: 2, exDate, effect: { gross: 1_000_000 } },
      { effect: { prices: { reference: 12_500 } } },
    ],
    skipped: [{ row: 4, reason: 'EX_DATE_PASSED' }],
  });
  const broken = await upload('', rows[0], `${other},${recordDate},700,,`);
  expect(broken).toMatchObject({ status: 400, body: { violations: [{ row: 3, column: 'D' }] } });
  expect(await stored()).toEqual([]);

  const [dividend, split] = (await ok(upload('', ...rows))).actions;
  await ok(withdraw(split));
  const again = await ok(upload('', ...rows));
  expect(again.skipped.map(({ reason }) => reason)).toEqual([
    'ALREADY_LOADED',
    'WITHDRAWN',
    'EX_DATE_PASSED',
  ]);
  await ok(change(dividend, { cash: { perShare: 1200 } }));
  await expectStatus(upload('', ...rows), 422, 'CHANGE_NOT_ALLOWED');
  expect(await stored()).toMatchObject([{ cash: { perShare: 1200 } }]);
});

describe('a warrant', () => {
  const listWarrant = (underlying, terms) =>
    market.symbol({ kind: 'WARRANT', reference: 500, underlying, ratio: 10, ...terms });

  test('stops trading, and settles on closes that an ex-date has scaled', async () => {
    const share = await market.symbol({ reference: 310_000 });
    const [exDate, lastDay, dayAfter, expiry, eve, payday] = await days(2, 3, 4, 5, 9, 10);
    const winner = await listWarrant(share, { strike: 300_000, ratio: 20, expiry });
    const loser = await listWarrant(share, { strike: 400_000, expiry });
    const client = await market.account({ cash: 50_000, shares: { [loser]: 100 } });
    await enter({ symbol: share, exDate, shares: { ratio: '1:1' } });

    await on(lastDay);
    const adjusted = { strike: 150_000, ratio: 10, lastTradingDay: lastDay };
    expect(await market.lenh.instrument(winner)).toMatchObject(adjusted);
    await market.street('SELL', winner, 100, 500);
    await client.buy(winner, 100, 500);
    await on(dayAfter);
    expect(await refused(client.place(sell(loser, 100, 500)), 'MARKET_CLOSED')).toMatchObject({
      expired: true,
    });

    await on(eve, '15:20');
    expect(await client.summary()).toMatchObject({ positions: [], cash: { receivable: 48_450 } });
    await on(payday);
    await expectCash(client, { balance: 48_450, receivable: 0 });
    expect(await entitlementsOf(client)).toMatchObject([
      { symbol: winner, kind: 'PAYOUT', status: 'PAID', gross: 50_000, tax: 1550, dueOn: payday },
      { symbol: loser, kind: 'PAYOUT', status: 'LAPSED', gross: 0 },
    ]);
  });

  test("waits for ops' price if its underlying's closes are not known", async () => {
    const share = await market.symbol();
    const terms = { strike: 20_000, expiry: await day(1) };
    const [symbol] = [await listWarrant(share, terms), await listWarrant(share, terms)];
    const client = await holder(symbol, 1000, { holder: 'INSTITUTION' });
    await on(await day(2));
    expect(await incidents()).toMatchObject([{ symbol }]);
    const give = (price) =>
      market.lenh.ops.post(`/v1/admin/instruments/${symbol}/settlement-price`, { price });
    expect(await ok(give(25_000))).toMatchObject({ settled: true });
    await ok(give(25_000));
    await refused(give(26_000), 'CHANGE_NOT_ALLOWED');
    await expectCash(client, { receivable: 500_000 });
    expect(await incidents()).toEqual([]);
  });
});

test("all of HNX's shares rest for two days, and then trade on HOSE as they were", async () => {
  const symbol = await market.symbol({ venue: 'HNX', foreignRoom: 900 });
  const halted = await market.symbol({ venue: 'HNX', status: 'HALTED' });
  const bond = await market.symbol({ venue: 'HNX', kind: 'BOND' });
  const [lastDay, resting, settles, firstDay] = await days(0, 1, 2, 3);
  const client = await market.account();
  const move = (terms) =>
    ok(market.lenh.ops.post('/v1/admin/venue-moves', { from: 'HNX', to: 'HOSE', ...terms }));
  await move({ lastDay, firstDay: resting });
  expect(await ok(market.lenh.ops.delete('/v1/admin/venue-moves?from=HNX'))).toEqual({
    symbols: [symbol, halted],
  });
  await move({ lastDay, firstDay: settles });
  expect(await move({ lastDay, firstDay })).toMatchObject({ daysWithoutTrading: 2 });
  await market.street('SELL', symbol, 100, 26_000);
  await client.buy(symbol, 100, 26_000);

  await on(resting);
  await market.lenh.list([{ symbol, status: 'NORMAL' }]);
  await refused(client.place(buy(symbol, 100, 26_000)), 'SYMBOL_HALTED');
  await on(settles, '13:00');
  expect(await market.lenh.instrument(symbol)).toMatchObject({ venue: 'HNX', status: 'SUSPENDED' });
  await on(firstDay);
  const moved = { venue: 'HOSE', status: 'NORMAL', ceiling: 27_800, foreignRoom: 900 };
  expect(await market.lenh.instrument(symbol)).toMatchObject(moved);
  expect(await market.lenh.instrument(halted)).toMatchObject({ venue: 'HOSE', status: 'HALTED' });
  expect(await market.lenh.instrument(bond)).toMatchObject({ venue: 'HNX', status: 'NORMAL' });
  expect(await client.sell(symbol, 100, 26_050)).toMatchObject({ status: 'OPEN' });
});
