import { alarmsOf } from '../support/cluster.js';
import { ok, startGateway } from '../support/index.js';
import { buy, refused, sell } from '../support/market.js';
import { times } from '../support/scenes.js';
import { creditMarket, M } from './scene.js';

const {
  market,
  onMargin,
  creditOf,
  setList,
  transfer,
  forceSale,
  callOf,
  leveraged,
  marginable,
  closeAt,
  nextTradingDay,
} = creditMarket();

test('from a margin buy through interest, a fall, a call and a forced sale to repayment', async () => {
  await market.at('09:20');
  const symbol = await marginable();
  const client = await market.account({ cash: 50 * M, credit: { marginLimit: 1000 * M } });
  const events = await client.events();
  const power = (query) => ok(client.get(`/buying-power?symbol=${symbol}&price=25000${query}`));
  expect([await power(''), await power('&margin=true')]).toMatchObject([
    { maxBuy: 2000 },
    { maxBuy: 4000 },
  ]);
  const violation = await refused(
    client.place(onMargin(symbol, 4100, 25_000)),
    'INSUFFICIENT_BUYING_POWER',
  );
  expect(violation).toMatchObject({ rule: 'COLLATERAL', nearest: [4000] });

  // Monday 1 June. Nothing is lent until the fill.
  expect(await ok(client.place(onMargin(symbol, 4000, 25_000)))).toMatchObject({ margin: true });
  expect(await creditOf(client)).toMatchObject({ loans: 0, withdrawable: 0 });
  await market.street('SELL', symbol, 4000, 25_000);
  expect(await client.summary()).toMatchObject({
    cash: { balance: 0, held: 0 },
    netAssets: 50 * M,
    credit: { loans: 50 * M, interest: 0, ratioPpm: 500_000, call: null },
  });
  expect(await client.all('/debts')).toMatchObject([{ kind: 'LOAN', symbol, dueOn: '2026-09-03' }]);
  await refused(transfer(client, { cash: -1 }), 'INSUFFICIENT_BUYING_POWER');

  // A week: 50,000,000 × 12% × 7 ÷ 365.
  await market.lenh.clock('2026-06-08T09:20:00+07:00');
  expect(await creditOf(client)).toMatchObject({ interest: 115_068 });
  expect(
    await refused(transfer(client, { symbol, quantity: -100 }), 'INSUFFICIENT_SHARES'),
  ).toMatchObject({ rule: 'COLLATERAL', limit: 0 });
  for (const price of [23_250, 21_650, 21_000]) await closeAt(symbol, price);
  expect(await creditOf(client)).toMatchObject({ call: null });
  await market.print(symbol, 100, 20_000);
  const [watched] = await market.lenh.ops.all('/v1/staff/borrowers');
  expect(watched).toMatchObject({ credit: { ratioPpm: 402_804 }, liveRatioPpm: 372_945 });

  // Thursday's end: assets are 80,000,000, and the debt with ten days' interest 50,164,384.
  await market.lenh.clock('15:15');
  const call = { since: '2026-06-11', cash: 2_164_384, sale: 6_000_000, forcedSale: null };
  expect((await events.next(({ data }) => data.cause === 'CALLED')).data.call).toEqual(call);
  await market.lenh.clock('09:20');
  await refused(client.place(buy(symbol, 100, 20_000)), 'ACCOUNT_BLOCKED');
  await refused(forceSale(client), 'NO_FORCED_SALE');

  // Three trading days on, and the morning after has 16 days' interest of 263,014.
  await market.lenh.clock('2026-06-16T14:00:00+07:00');
  expect(await callOf(client)).toMatchObject({ due: false });
  await market.nextDay('09:20');
  expect(await callOf(client)).toMatchObject({
    due: true,
    credit: { call: { cash: 2_263_014, forcedSale: 'UNCURED' } },
    sale: [{ symbol, side: 'SELL', quantity: 300, price: 18_600 }],
  });
  const {
    orders: [forced],
  } = await ok(forceSale(client));
  await market.lenh.flush();
  await refused(forceSale(client), 'NO_FORCED_SALE');
  await refused(client.cancel(forced.id), 'CHANGE_NOT_ALLOWED');
  await refused(client.amend(forced.id, { price: 21_000 }), 'CHANGE_NOT_ALLOWED');
  expect((await ok(client.delete('/orders'))).cancelled).toEqual([]);
  await ok(market.lenh.ops.delete(`/v1/accounts/${client.account}/orders/${forced.id}`));
  await market.street('BUY', symbol, 300, 20_000);
  await ok(forceSale(client));
  await events.next(({ data }) => data.cause === 'CURED');

  // 6,000,000 less 6,000 of tax settles on Friday, and pays 18 days' interest of 295,890 first.
  await market.lenh.clock('2026-06-19T15:15:00+07:00');
  expect(await creditOf(client)).toMatchObject({ loans: 44_301_890, interest: 0, call: null });
  await ok(transfer(client, { cash: 45 * M }));
  await ok(client.post('/repayments', { amount: 44_301_890 }));
  expect(await client.summary()).toMatchObject({
    cash: { balance: 698_110 },
    credit: { loans: 0 },
  });
  expect(await ok(market.lenh.ops.get('/v1/staff/lending'))).toMatchObject({
    lent: 0,
    securities: [],
  });
});

test('a new list is previewed; a deposit cures its call, and a sale clears its own way', async () => {
  await market.at('09:20');
  const symbol = await marginable();
  const [curing, dodging] = [await leveraged(symbol), await leveraged(symbol)];
  await market.nextDay('09:20');
  await market.nextDay('13:00');
  const list = [{ symbol, loanPpm: 500_000, maxPrice: 17_000 }];
  expect(await ok(setList(list, '?dryRun=true'))).toMatchObject({
    changed: [symbol],
    calledCount: 2,
  });
  expect(await curing.all('/v1/margin-list')).toEqual([
    { symbol, loanPpm: 500_000, maxPrice: null },
  ]);
  expect((await setList([...list, { symbol: 'NONE', loanPpm: 1 }])).body.detail).toMatch(
    /NONE is not listed/,
  );
  await ok(setList(list));
  await market.nextDay('09:20');

  const { call } = await creditOf(curing);
  expect(call.forcedSale).toBe('SALE_LEVEL');
  await ok(transfer(curing, { cash: call.cash }));
  expect(await creditOf(curing)).toMatchObject({ call: null });

  const own = await dodging.sell(symbol, 4000, 26_750);
  const { orders, cancelled } = await ok(forceSale(dodging));
  expect([orders, cancelled]).toMatchObject([[{ forced: true, quantity: 700 }], [own.id]]);
  await market.lenh.flush();
  expect(await dodging.order(orders[0].id)).toMatchObject({ status: 'OPEN', quantity: 700 });
});

test.each([
  ['a cash dividend', { cash: { perShare: 5000, payDate: '2027-06-01' } }],
  ['new shares', { shares: { ratio: '1:1' } }],
  ['rights', { rights: { ratio: '1:1', price: 10_000, until: '2027-06-01' } }],
  ['a consolidation', { split: '2:1' }],
  ['a rename', { rename: 'RENAMED' }],
])('%s does not by itself cause a call', async (_, terms) => {
  await market.at('09:20');
  const symbol = await marginable();
  await ok(setList([{ symbol, loanPpm: 500_000, maxPrice: 25_000 }]));
  const client = await leveraged(symbol);
  await market.settings({ maintenancePpm: 499_000 });
  const exDate = await nextTradingDay();
  await ok(market.lenh.ops.post('/v1/admin/corporate-actions', { symbol, exDate, ...terms }));
  await market.nextDay('09:20');
  expect(await creditOf(client)).toMatchObject({
    call: null,
    ratioPpm: expect.closeTo(499_700, -3),
  });
});

test('proceeds are spent and withdrawn at once, and the settlement repays them', async () => {
  await market.lenh.clock('2026-07-06T09:20:00+07:00');
  const [sold, bought] = [await market.symbol(), await market.symbol()];
  const client = await market.account({ cash: 0, holder: 'INSTITUTION', shares: { [sold]: 8000 } });
  await market.street('BUY', sold, 8000, 25_000);
  await client.sell(sold, 8000, 25_000);
  await refused(client.place(buy(bought, 100, 25_000)), 'INSUFFICIENT_BUYING_POWER');
  const grant = (advance) =>
    market.lenh.ops.patch(`/v1/admin/accounts/${client.account}`, { credit: { advance } });
  expect((await ok(grant(true))).credit.withdrawable).toBe(199_868_580);
  await client.buy(bought, 2000, 25_000);
  expect(await creditOf(client)).toMatchObject({ advances: 0 });
  await market.street('SELL', bought, 2000, 25_000);
  await ok(transfer(client, { cash: -50 * M }));
  expect(await creditOf(client)).toMatchObject({ advances: 100_065_753 });
  await market.lenh.clock('2026-07-08T13:00:00+07:00');
  expect(await client.summary()).toMatchObject({
    cash: { balance: 99_934_247 },
    credit: { advances: 0 },
  });
});

test('a foreign institution pays by 10:15 on T+2, or its shares freeze and it is barred', async () => {
  await market.lenh.clock('2026-07-13T09:20:00+07:00');
  const [symbol, fund] = [await market.symbol(), await market.symbol({ kind: 'ETF' })];
  const open = () =>
    market.account({
      cash: 10 * M,
      foreign: true,
      holder: 'INSTITUTION',
      credit: { unfundedLimit: 90 * M },
    });
  const [prompt, late] = [await open(), await open()];
  expect(
    await refused(late.place(buy(symbol, 4100, 25_000)), 'INSUFFICIENT_BUYING_POWER'),
  ).toMatchObject({ rule: 'UNFUNDED_LIMIT', nearest: [4000] });
  await refused(late.place(buy(fund, 1000, 25_000)), 'INSUFFICIENT_BUYING_POWER');
  await market.street('SELL', symbol, 8000, 25_000);
  for (const client of [prompt, late]) await client.buy(symbol, 4000, 25_000);
  expect(await late.all('/debts')).toMatchObject([
    { principal: 90 * M, dueAt: '2026-07-15T10:15:00.000+07:00' },
  ]);

  await market.lenh.clock('2026-07-15T10:14:00+07:00');
  await ok(transfer(prompt, { cash: 90 * M }));
  await refused(transfer(prompt, { cash: -1 }), 'INSUFFICIENT_BUYING_POWER');
  await market.lenh.clock('13:05');
  expect(await creditOf(prompt)).toMatchObject({ unfunded: 0, barredUntil: null });
  expect(await creditOf(late)).toMatchObject({ unfunded: 90 * M, barredUntil: '2026-07-24' });
  expect([await callOf(late), await alarmsOf(market.lenh)]).toMatchObject([
    { late: true },
    expect.arrayContaining(['UNFUNDED_LATE']),
  ]);
  await refused(late.place(sell(symbol, 100, 25_000)), 'INSUFFICIENT_SHARES');
  await refused(transfer(late, { symbol, quantity: -100 }), 'INSUFFICIENT_SHARES');

  await ok(transfer(late, { cash: 90 * M }));
  await ok(late.place(sell(symbol, 100, 26_000)));
  await refused(late.place(buy(symbol, 100, 25_000)), 'INSUFFICIENT_BUYING_POWER');
  await market.lenh.clock('2026-07-27T09:20:00+07:00');
  await late.cancel((await late.buy(symbol, 100, 25_000)).id);
});

test("a security's limit holds under orders at two gateways at once", async () => {
  await market.at('09:20');
  const symbol = await marginable();
  await market.settings({ brokerEquity: 10_000 * M });
  const other = await (await startGateway(market.lenh)).ready();
  const clients = await times(8, () =>
    market.account({ cash: 250 * M, credit: { marginLimit: 1000 * M } }),
  );
  const order = onMargin(symbol, 20_000, 25_000);
  const answers = await Promise.all(
    clients.map((it, index) => (index % 2 ? other.client(it) : it).place(order)),
  );
  const outcomes = answers.map(({ status, body }) => body.violations?.[0].rule ?? status);
  expect(outcomes.sort()).toEqual([...Array(4).fill(202), ...Array(4).fill('SECURITY_LIMIT')]);
  const { securities } = await ok(other.ops.get('/v1/staff/lending'));
  expect(securities[0]).toEqual({ symbol, lent: 1000 * M, limit: 1000 * M });
  await other.stop();
});

test('a futures account that stays short is closed by as few contracts as cover it', async () => {
  await market.lenh.clock('2026-12-07T09:20:00+07:00');
  const symbol = '41I1GC000';
  await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
  const client = await market.account({ futures: true });
  await ok(transfer(client, { collateral: 330 * M }));
  await market.street('SELL', symbol, 10, 1900);
  await client.buy(symbol, 10, 1900);
  await refused(forceSale(client), 'NO_FORCED_SALE');
  await market.nextDay('09:20');
  await market.print(symbol, 1, 1850);
  await market.nextDay('10:00');
  // 50,000,000 is lost, which leaves about 280,000,000 against 31,450,000 for each contract.
  expect(await callOf(client)).toMatchObject({
    due: true,
    sale: [{ side: 'SELL', quantity: 2, price: 1720.5 }],
  });
  await market.street('BUY', symbol, 2, 1850);
  await ok(forceSale(client));
  await market.lenh.flush();
  expect((await client.summary()).futures).toMatchObject({ shortfall: 0, positions: [{ net: 8 }] });
});

describe('from files', () => {
  const send = (route, ...lines) =>
    market.lenh.ops.post(`/v1/admin/${route}`, Buffer.from(lines.join('\n')), {
      'content-type': 'text/csv',
    });

  test('the margin list is read with its units, and a doubtful one is refused by row', async () => {
    const symbol = await market.symbol();
    const header = 'Mã CK,Tỷ lệ cho vay (%),Giá chặn (nghìn đồng)';
    expect(await ok(send('margin-list/import', header, `${symbol},40,30`))).toMatchObject({
      added: [symbol],
    });
    const stored = [{ symbol, loanPpm: 400_000, maxPrice: 30_000 }];
    for (const row of [`${symbol},0.4,30`, `${symbol},60,30`, 'NONE,40,30']) {
      const { status, body } = await send('margin-list/import', header, row);
      expect([status, body.violations[0].row]).toEqual([400, 2]);
    }
    expect((await send('margin-list/import', 'Mã CK,Tỷ lệ ký quỹ', `${symbol},60%`)).status).toBe(
      400,
    );
    expect((await send('margin-list/import', header)).status).toBe(400);
    expect(await market.lenh.ops.all('/v1/margin-list')).toEqual(stored);
  });

  test('an account opens with its loan, and undoing the import takes that back', async () => {
    await market.at('09:20');
    const symbol = await marginable();
    const header = 'Số tài khoản,Họ tên,Loại KH,Dư nợ margin,Ngày vay,Hạn mức vay,Mã CK,Số lượng';
    const row = (account) => `${account},Công ty An,TC,40000000,2026-05-29,90000000,${symbol},4000`;
    const foreign = await send(
      'accounts/import',
      header,
      row('001F700001').replace('90000000', ''),
    );
    expect(foreign.body.violations[0]).toMatchObject({ row: 2, field: 'loan' });
    const { id, totals } = await ok(send('accounts/import', header, row('001C700001')));
    expect(totals.loans).toBe(40 * M);
    expect(await ok(market.lenh.ops.get('/v1/accounts/001C700001'))).toMatchObject({
      cash: { balance: 0 },
      netAssets: 60 * M,
      credit: { loans: 40 * M, marginLimit: 90 * M, ratioPpm: 600_000 },
    });
    expect(await market.lenh.ops.all('/v1/accounts/001C700001/debts')).toMatchObject([
      { kind: 'LOAN', drawnOn: '2026-05-29' },
    ]);
    await market.lenh.expectReconciled();
    await ok(market.lenh.ops.post(`/v1/admin/imports/${id}/undo`, {}));
    expect((await market.lenh.ops.get('/v1/accounts/001C700001')).status).toBe(404);
  });
});

test('an account whose open margin buy holds more than its cash can still sell, and pay in', async () => {
  await market.at('09:20');
  const symbol = await marginable();
  const client = await market.account({
    cash: 0,
    shares: { [symbol]: 4000 },
    credit: { marginLimit: 1000 * M },
  });
  await ok(client.place(onMargin(symbol, 1000, 24_000)));
  const sale = await client.sell(symbol, 100, 26_000);
  expect(sale).toMatchObject({ status: 'OPEN' });
  await ok(client.amend(sale.id, { quantity: 200 }));
  await ok(transfer(client, { cash: M }));
});

describe('corrections with debts', () => {
  const annul = ({ id }) =>
    ok(market.lenh.ops.post(`/v1/admin/trades/${id}/annul`, { reason: 'By the exchange' }));

  test('an annulled margin buy gives its cash back, and that repays the loan at the end of the day', async () => {
    await market.at('09:20');
    const client = await leveraged(await marginable());
    await annul((await client.trades())[0]);
    await market.at('15:15');
    expect(await client.summary()).toMatchObject({
      cash: { balance: 50 * M },
      credit: { loans: 0, call: null },
    });
  });

  test('a buy that counted on an annulled sale can still be booked, and what was advanced becomes a loan', async () => {
    await market.at('09:20');
    const [symbol, other] = [await market.symbol(), await market.symbol()];
    const client = await market.account({
      cash: 0,
      shares: { [symbol]: 1000 },
      futures: true,
      credit: { advance: true },
    });
    await market.street('BUY', symbol, 1000, 25_000);
    await client.sell(symbol, 1000, 25_000);
    await ok(transfer(client, { toCollateral: 10 * M }));
    await client.buy(other, 400, 25_000);
    // The fill overtakes the cancel that the annulment brings.
    await market.paused(async () => {
      await annul((await client.trades())[0]);
      await market.street('SELL', other, 400, 25_000);
    });
    await market.lenh.expectReconciled();
    await market.nextDay('09:20');
    await market.nextDay('13:05');
    const { loans, advances } = await creditOf(client);
    expect([Math.round(loans / M), advances]).toEqual([20, 0]);
    const period = `from=2026-06-01&to=${(await market.lenh.market()).tradingDay}`;
    const statement = await ok(client.get(`/statement?${period}`));
    expect(JSON.stringify(statement)).toMatch(/"ADVANCE".*"LOAN"/);
  });
});

test('debts follow their shares through a rename and a split, and a delisting is named', async () => {
  await market.at('09:20');
  const [symbol, split, renamed] = [await marginable(), await market.symbol(), 'FOLLOWED'];
  const borrower = await leveraged(symbol);
  const late = await market.account({
    cash: 0,
    foreign: true,
    holder: 'INSTITUTION',
    credit: { unfundedLimit: 90 * M },
  });
  for (const bought of [symbol, split]) {
    await market.street('SELL', bought, 1000, 25_000);
    await late.buy(bought, 1000, 25_000);
  }
  const exDate = await nextTradingDay();
  const enter = (terms) =>
    ok(market.lenh.ops.post('/v1/admin/corporate-actions', { exDate, ...terms }));
  await enter({ symbol, rename: renamed });
  await enter({ symbol: split, split: '1:2' });
  await market.nextDay('09:20');
  await market.nextDay('13:05');

  for (const frozen of [renamed, split]) {
    await refused(transfer(late, { symbol: frozen, quantity: -1 }), 'INSUFFICIENT_SHARES');
  }
  expect(await borrower.all('/debts')).toMatchObject([{ symbol: renamed }]);
  const { securities } = await ok(market.lenh.ops.get('/v1/staff/lending'));
  expect(securities.filter((it) => [symbol, renamed].includes(it.symbol))).toMatchObject([
    { symbol: renamed, lent: 50 * M },
  ]);
  expect((await setList([{ symbol, loanPpm: 500_000 }])).body.detail).toMatch(/has been delisted/);
});
