import { secondPerson } from '../approvals/people.js';
import { actionsOn, entitlementsOf, PATH } from '../corporate-actions/scene.js';
import { ok } from '../support/index.js';
import { refused, sharedMarket } from '../support/market.js';
import { backOffice } from './books.js';

const market = sharedMarket({ clock: '2026-06-01T09:30:00+07:00' });
const office = backOffice(market);
const actions = actionsOn(market);
const reason = 'It was mistyped';
const ops = () => market.lenh.ops;
const correct = (action, patch) => actions.change(action, { ...patch, reason });
const withdraw = ({ id }) => ops().delete(`${PATH}/${id}?reason=Called off`);
const rebook = ({ id }, body) =>
  ops().post(`/v1/admin/transfers/${id}/rebook`, { ...body, reason });
const gainsOf = async (client) => (await office.gains(client)).items;

async function bring(client, symbol, quantity, costPrice) {
  await ok(office.transfer(client, { symbol, quantity, costPrice }));
  return (await office.statement(client, `asset=${symbol}`)).items.at(-1);
}

async function holder(symbol, fields = {}, quantity = 1000) {
  const client = await market.account({ cash: 100e6, ...fields });
  await bring(client, symbol, quantity, 20_000);
  return client;
}

describe('a trade', () => {
  test('that is annulled after a bonus issue leaves the sale and the rest at their own cost', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const bought = await office.trade(client, 'BUY', symbol, 1000, 26_000);
    await office.trade(client, 'SELL', symbol, 500, 26_000);
    const exDate = await actions.day(1);
    await actions.enter({ symbol, exDate, shares: { ratio: '1:1' } });
    await actions.on(exDate);
    await ok(office.annul(bought));
    expect(await gainsOf(client)).toMatchObject([{ cost: 10e6 }]);
    expect(await client.position(symbol)).toMatchObject({ receivable: 500, costPrice: 10_000 });
  });

  test("is moved across a rename, and is in the other account's audit trail", async () => {
    const symbol = await market.symbol();
    const [client, other] = [await holder(symbol), await market.account()];
    const bought = await office.trade(client, 'BUY', symbol, 200, 25_000);
    const [exDate, rename] = [await actions.day(1), `${symbol}N`];
    await actions.enter({ symbol, exDate, rename });
    await actions.on(exDate);
    await ok(office.move(bought, client, other));
    for (const { account } of [client, other]) {
      const trail = await ops().all(`/v1/admin/audit?account=${account}`);
      expect(trail.filter(({ action }) => action.endsWith('/move'))).toMatchObject([
        { status: 200 },
      ]);
    }
    await market.nextDay('13:30');
    expect(await client.position(rename)).toMatchObject({ quantity: 1000, cost: 20e6 });
    expect(await other.position(rename)).toMatchObject({ quantity: 200, cost: 5e6 });
  });

  test('in futures is annulled or moved on its day, and the marking follows', async () => {
    const symbol = '41I1GC000';
    await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
    const open = () => market.account({ cash: 0, futures: true });
    const [client, other, poor] = [await open(), await open(), await open()];
    for (const it of [client, other]) await ok(office.transfer(it, { collateral: 500e6 }));
    const futuresOf = async (it) => (await it.summary()).futures;
    const first = await office.trade(client, 'BUY', symbol, 2, 1890);
    await market.nextDay('09:30');
    expect((await refused(office.annul(first), 'NOT_CORRECTABLE')).rule).toBe('FUTURE');
    const before = await futuresOf(client);

    const closed = await office.trade(client, 'SELL', symbol, 2, 1900);
    const bought = await office.trade(client, 'BUY', symbol, 3, 1910);
    await refused(office.move(bought, client, poor), 'INSUFFICIENT_MARGIN');
    await ok(office.move(bought, client, other));
    expect((await ok(office.annul(closed))).sides).toMatchObject([{ account: client.account }]);
    expect(await futuresOf(client)).toMatchObject({
      collateral: before.collateral,
      positions: [{ net: 2, averagePrice: 1890 }],
    });
    await market.lenh.expectReconciled();

    await market.nextDay('09:30');
    const settled = await actions.reference(symbol);
    const gain = (contracts, from) => Math.round(contracts * (settled - from) * 100_000);
    expect((await futuresOf(client)).collateral).toBe(before.collateral + gain(2, 1890));
    const charges = bought.fee + bought.tax;
    expect((await futuresOf(other)).collateral).toBe(500e6 - charges + gain(3, 1910));
  });
});

describe('a corporate action', () => {
  test('with a mistyped dividend is corrected on its ex-date, and a missed one is entered', async () => {
    const [symbol, missed] = [await market.symbol(), await market.symbol()];
    const client = await holder(symbol, { cash: 0 });
    const [early, late] = [await holder(missed, { cash: 0 }), await market.account()];
    const [exDate, payDate] = await actions.days(1, 3);
    const action = await actions.enter({ symbol, exDate, cash: { perShare: 2000, payDate } });
    await actions.on(exDate);
    await early.sell(missed, 1000, 25_000);
    await late.buy(missed, 1000, 25_000);

    await refused(actions.change(action, { cash: { perShare: 200 } }), 'CHANGE_NOT_ALLOWED');
    const { effect } = await ok(correct(action, { cash: { perShare: 200 } }));
    expect(effect).toMatchObject({ holders: 1, gross: 200_000, tax: 10_000 });
    expect((await client.cash()).receivable).toBe(190_000);
    expect(await actions.reference(symbol)).toBe(23_000);

    await actions.on(payDate);
    expect(await client.cash()).toMatchObject({ balance: 190_000, receivable: 0 });
    const terms = { symbol: missed, exDate, cash: { perShare: 200, payDate } };
    await refused(actions.post(terms), 'CHANGE_NOT_ALLOWED');
    const entered = await actions.enter({ ...terms, reason: 'It was missed' });
    expect(entered.effect).toMatchObject({ holders: 1, held: 1000, gross: 200_000 });
    expect(await entitlementsOf(early)).toMatchObject([{ status: 'PAID', net: 190_000 }]);
    expect((await office.statement(early)).items.at(-1)).toMatchObject({
      reason: 'DIVIDEND',
      amount: 190_000,
      note: `${missed}: It was missed`,
    });
    expect(await entitlementsOf(late)).toEqual([]);
    expect((await actions.read(entered)).completed).toBe(true);
    expect((await actions.post({ ...terms, reason })).status).toBe(409);
  });

  test('that has been paid is taken back, as a debt where the cash has gone, once approved', async () => {
    const symbol = await market.symbol();
    const [kept, spent] = [await holder(symbol, { cash: 0 }), await holder(symbol, { cash: 0 })];
    const exDate = await actions.day(1);
    const action = await actions.enter({
      symbol,
      exDate,
      cash: { perShare: 2000, payDate: exDate },
    });
    await actions.on(exDate);
    await ok(office.transfer(spent, { cash: -1_800_000 }));

    const second = await secondPerson(market.lenh);
    const approve = ({ id }) => ok(second.post(`/v1/admin/approvals/${id}/approve`, {}));
    await market.lenh.settings({ approvalAbove: 1e6 });
    const { status, body: request } = await correct(action, { cash: { perShare: 200 } });
    expect([status, request.value, (await kept.cash()).balance]).toEqual([202, 3.6e6, 1.9e6]);
    await approve(request);
    await approve(await market.lenh.settings({ approvalAbove: null }));
    expect((await kept.cash()).balance).toBe(190_000);
    expect(await spent.summary()).toMatchObject({
      cash: { balance: 0 },
      credit: { loans: 1_610_000 },
    });
    expect((await office.report('tax', `account=${kept.account}`)).totals.amount).toBe(10_000);

    expect((await ok(withdraw(action))).status).toBe('WITHDRAWN');
    expect((await kept.cash()).balance).toBe(0);
    expect(await entitlementsOf(kept)).toMatchObject([{ status: 'WITHDRAWN' }]);
  });

  test('with too many bonus shares restates sales and their tax, and gets the shares back', async () => {
    const symbol = await market.symbol();
    const [seller, offering, gone] = [
      await holder(symbol),
      await holder(symbol),
      await holder(symbol),
    ];
    const exDate = await actions.day(1);
    const shares = { ratio: '1:1', tradableOn: exDate };
    const action = await actions.enter({ symbol, exDate, shares });
    await actions.on(exDate);
    expect((await office.trade(seller, 'SELL', symbol, 500, 12_500)).tax).toBe(6250 + 250_000);
    await office.trade(gone, 'SELL', symbol, 2000, 12_500);
    const order = await offering.sell(symbol, 2000, 13_000);

    await ok(correct(action, { shares: { ratio: '4:1' } }));
    expect(await seller.summary()).toMatchObject({
      cash: { incoming: 6_250_000 - 131_250 },
      positions: [{ quantity: 750, costPrice: 16_000 }],
    });
    expect(await gainsOf(seller)).toMatchObject([{ cost: 8e6, tax: 6250 + 125_000 }]);
    expect(await offering.order(order.id)).toMatchObject({ status: 'CANCELLED' });
    expect(await offering.position(symbol)).toMatchObject({ quantity: 1250, held: 0 });
    // The 750 that it never had are bought for it at the reference.
    expect((await gone.cash()).balance).toBe(100e6 - 750 * 12_500);
    expect(await gainsOf(gone)).toMatchObject([{ cost: 20e6 + 750 * 12_500 }]);
    expect(await market.lenh.ops.all('/v1/admin/incidents')).toEqual([]);
  });

  test('with other rights refunds what they no longer cover, and a wrong ex-date moves', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const [exDate, next, until] = await actions.days(1, 2, 5);
    const rights = { ratio: '2:1', price: 10_000, until };
    const action = await actions.enter({ symbol, exDate, rights });
    await actions.on(exDate);
    const [{ id }] = await entitlementsOf(client);
    await ok(client.post(`/entitlements/${id}/subscribe`, { quantity: 400 }));

    await ok(correct(action, { rights: { ratio: '10:1', price: 12_000 } }));
    expect(await client.summary()).toMatchObject({
      cash: { balance: 100e6 - 1.2e6 },
      positions: [{ receivable: 100, cost: 21.2e6 }],
    });
    expect((await ok(correct(action, { exDate: next }))).status).toBe('SCHEDULED');
    expect(await client.summary()).toMatchObject({
      cash: { balance: 100e6 },
      positions: [{ receivable: 0, cost: 20e6 }],
    });
    await actions.on(next);
    expect(await entitlementsOf(client)).toMatchObject([
      { status: 'WITHDRAWN' },
      { status: 'OPEN', quantity: 100 },
    ]);
  });

  test('counts the new shares of an earlier ex-date that have yet to arrive', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const [first, second, payDate] = await actions.days(1, 2, 9);
    const bonus = await actions.enter({ symbol, exDate: first, shares: { ratio: '10:1' } });
    await actions.enter({ symbol, exDate: first, cash: { perShare: 100, payDate } });
    await actions.enter({ symbol, exDate: second, cash: { perShare: 1000, payDate } });
    await actions.on(second);
    expect((await client.cash()).receivable).toBe(95_000 + 1_045_000);
    await ok(withdraw(bonus));
    expect((await client.cash()).receivable).toBe(95_000 + 950_000);
  });

  test('that consolidates a holding to nothing realises its cost, until its ratio is corrected', async () => {
    const symbol = await market.symbol();
    const client = await market.account();
    await bring(client, symbol, 9, 25_000);
    const exDate = await actions.day(1);
    const action = await actions.enter({ symbol, exDate, split: '10:1' });
    await actions.on(exDate);
    expect(await office.gains(client)).toMatchObject({
      total: -225_000,
      items: [{ trade: null, quantity: 9, proceeds: 0, cost: 225_000 }],
    });
    await ok(correct(action, { split: '3:1' }));
    expect(await gainsOf(client)).toEqual([]);
    expect(await client.position(symbol)).toMatchObject({ quantity: 3, cost: 225_000 });
  });

  test('withholds tax by the kind of holder that an account is when it is paid', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol, { cash: 0 });
    const [exDate, payDate] = await actions.days(1, 2);
    await actions.enter({ symbol, exDate, cash: { perShare: 1000, payDate } });
    await actions.on(exDate);
    const details = { holder: 'INSTITUTION', taxCode: '0100109106' };
    await ok(ops().patch(`/v1/admin/accounts/${client.account}`, details));
    await actions.on(payDate);
    expect(await client.cash()).toMatchObject({ balance: 1e6, receivable: 0 });
  });

  test('that pays a warrant out has its settlement price corrected', async () => {
    const expiry = await actions.day(2);
    const terms = { underlying: await market.symbol(), ratio: 10, strike: 150_000, expiry };
    const symbol = await market.symbol({ kind: 'WARRANT', reference: 500, ...terms });
    const client = await holder(symbol, { cash: 0 }, 100);
    const give = (body) => ops().post(`/v1/admin/instruments/${symbol}/settlement-price`, body);
    await ok(give({ price: 165_000 }));
    await actions.on(await actions.day(3));
    await refused(give({ price: 155_000 }), 'CHANGE_NOT_ALLOWED');
    await ok(give({ price: 155_000, reason }));
    expect((await client.cash()).receivable).toBe(50_000 - 1550);
    expect(await gainsOf(client)).toMatchObject([{ proceeds: 50_000, cost: 2e6 }]);
  });

  test('that failed to entitle an account goes by its eve when it is tried again', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const [exDate, payDate] = await actions.days(1, 9);
    await actions.enter({ symbol, exDate, cash: { perShare: 1000, payDate } });
    const fault = `CHECK (account <> '${client.account}') NOT VALID`;
    await market.lenh.sql(`ALTER TABLE entitlements ADD CONSTRAINT planted ${fault}`);
    await actions.on(exDate);
    await market.lenh.sql('ALTER TABLE entitlements DROP CONSTRAINT planted');
    await bring(client, symbol, 500);
    for (const { id } of await ops().all('/v1/admin/incidents'))
      await ok(ops().post(`/v1/admin/incidents/${id}/retry`, {}));
    await market.nextDay('09:30');
    expect(await entitlementsOf(client)).toMatchObject([{ held: 1000, net: 950_000 }]);
  });

  test('whose correction was cut short is finished at the next boundary', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const [exDate, payDate] = await actions.days(1, 4);
    const action = await actions.enter({ symbol, exDate, cash: { perShare: 2000, payDate } });
    await actions.on(exDate);
    // What a crash leaves just after the correction has been stored.
    await market.lenh.sql(`UPDATE corporate_actions SET pending = '["CASH", "RESTATE"]',
        cash = '{"perShare": 200, "payDate": "${payDate}"}' WHERE id = ${action.id};
      UPDATE gateway_state SET version = version + 1`);
    await market.lenh.expectReconciled();
    await market.lenh.restart();
    await market.at('13:00');
    expect((await client.cash()).receivable).toBe(190_000);
  });
});

describe('a transfer of shares', () => {
  test('takes its dividend back with it, or along to the right account', async () => {
    const symbol = await market.symbol();
    const [wrong, right] = [await market.account({ cash: 0 }), await market.account({ cash: 0 })];
    const [unwanted, misplaced] = [
      await bring(wrong, symbol, 300),
      await bring(wrong, symbol, 1000),
    ];
    const exDate = await actions.day(1);
    const cash = { perShare: 1000, payDate: exDate };
    await actions.enter({ symbol, exDate, cash, shares: { ratio: '10:1' } });
    await actions.on(exDate);

    await ok(office.reverse(unwanted));
    expect(await wrong.summary()).toMatchObject({
      cash: { balance: 950_000 },
      positions: [{ quantity: 1000, receivable: 100 }],
    });
    await ok(rebook(misplaced, { to: right.account }));
    expect(await wrong.summary()).toMatchObject({ netAssets: 0, positions: [] });
    expect(await right.summary()).toMatchObject({
      cash: { balance: 950_000 },
      positions: [{ quantity: 1000, receivable: 100, cost: 25e6 }],
    });
    await market.lenh.expectReconciled();
    await refused(rebook(misplaced, { to: right.account }), 'NOT_CORRECTABLE');
    expect((await rebook(misplaced, {})).status).toBe(400);
    await ok(office.reverse(misplaced));
    expect((await right.summary()).netAssets).toBe(0);
  });

  test('at a mistyped cost leaves no trace in the cost or the gains', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const mistyped = await bring(client, symbol, 1000, 200_000);
    await office.trade(client, 'SELL', symbol, 500, 25_000);
    await ok(rebook(mistyped, { costPrice: 22_000 }));
    expect(await gainsOf(client)).toMatchObject([{ cost: 10.5e6 }]);
    await ok(office.reverse(mistyped));
    expect(await client.position(symbol)).toMatchObject({ quantity: 500, costPrice: 20_000 });
    expect(await gainsOf(client)).toMatchObject([{ cost: 10e6 }]);
  });

  test('that was sold from is replaced by one that came later', async () => {
    const symbol = await market.symbol();
    const client = await market.account();
    const mistyped = await bring(client, symbol, 1000, 200_000);
    await office.trade(client, 'SELL', symbol, 500, 25_000);
    await refused(office.reverse(mistyped), 'INSUFFICIENT_SHARES');
    await bring(client, symbol, 1000, 20_000);
    await ok(office.reverse(mistyped));
    expect(await client.position(symbol)).toMatchObject({ quantity: 500, costPrice: 20_000 });
    expect(await gainsOf(client)).toMatchObject([{ cost: 10e6 }]);
  });
});

test('reconciliation finds a cost that its history does not give', async () => {
  const symbol = await market.symbol();
  const { account } = await holder(symbol);
  const setCost = (cost) =>
    market.lenh.sql('UPDATE positions SET average_cost = $1 WHERE account = $2', [cost, account]);
  await setCost(20_001);
  expect((await ok(ops().get('/v1/admin/reconciliation'))).breaks).toMatchObject([
    { check: 'COST_AGAINST_HISTORY', subject: `${account} ${symbol}` },
  ]);
  await setCost(20_000);
});

test('a corporate action is corrected for more holders than one slice takes', async () => {
  const symbol = await market.symbol();
  const rows = Array.from({ length: 1100 }, (_, at) => {
    const serial = 700_000 + at;
    return `001C${serial},Holder ${at},INDIVIDUAL,001000${serial},${symbol},1000`;
  });
  const file = ['account,name,holder,taxCode,symbol,quantity', ...rows].join('\n');
  await ok(ops().post('/v1/admin/accounts/import', Buffer.from(file)));
  const exDate = await actions.day(1);
  const action = await actions.enter({
    symbol,
    exDate,
    cash: { perShare: 2000, payDate: exDate },
  });
  await actions.on(exDate);
  await ok(correct(action, { cash: { perShare: 200 } }));
  expect((await actions.read(action)).effect).toMatchObject({ holders: 1100, gross: 220e6 });
});
