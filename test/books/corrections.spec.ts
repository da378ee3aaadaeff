import { secondPerson } from '../approvals/people.js';
import { ok } from '../support/index.js';
import { refused, sharedMarket } from '../support/market.js';
import { times } from '../support/scenes.js';
import { backOffice } from './books.js';

const market = sharedMarket({ clock: '2026-06-01T09:30:00+07:00' });
const office = backOffice(market);
const statuses = (answers) => answers.map(({ status }) => status).sort();
const admin = (path, body = {}, caller = market.lenh.ops) => caller.post(`/v1/admin/${path}`, body);
const ruleOf = async (call) => (await refused(call, 'NOT_CORRECTABLE')).rule;

async function holder(symbol, fields = {}) {
  const client = await market.account({ cash: 100e6, feePpm: 1500, ...fields });
  await ok(office.transfer(client, { symbol, quantity: 1000, costPrice: 20_000 }));
  return client;
}

describe('a trade', () => {
  test('is annulled once for both clients, a day later, and earlier days stay as they were', async () => {
    const symbol = await market.symbol();
    const [buyer, seller] = [await holder(symbol), await holder(symbol)];
    await seller.sell(symbol, 1000, 25_000);
    await buyer.buy(symbol, 1000, 25_000);
    const [trade] = await buyer.trades();
    await market.nextDay('09:30');
    await market.lenh.expectReconciled();
    const stream = await seller.events();

    expect(statuses(await times(3, () => office.annul(trade)))).toEqual([200, 422, 422]);
    for (const client of [buyer, seller]) {
      expect(await client.summary()).toMatchObject({
        cash: { balance: 100e6, incoming: 0 },
        positions: [{ quantity: 1000, incoming: 0, costPrice: 20_000 }],
      });
      expect(await client.trades()).toMatchObject([{ id: trade.id, correction: 'ANNULLED' }]);
    }
    expect((await stream.next(({ event }) => event === 'correction')).data.id).toBe(trade.id);
    expect((await office.gains(seller)).items).toEqual([]);
    expect((await office.statement(buyer)).items.slice(-2)).toMatchObject([
      { reason: 'ANNULMENT', amount: 25e6, note: 'By the exchange' },
      { reason: 'ANNULMENT', amount: 37_500 },
    ]);
    expect((await office.report('fees', 'date=2026-06-01')).totals.amount).toBe(75_000);
    expect((await office.report('fees')).totals.amount).toBe(-75_000);
    expect((await office.report('tax')).totals.amount).toBe(-25_000);
    expect((await office.report('settlement', 'date=2026-06-03')).items).toEqual([]);
  });

  test('that is annulled leaves the cost, and later gains, as if it had never been', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol, { feePpm: 0 });
    const bought = await office.trade(client, 'BUY', symbol, 1000, 26_000);
    await office.trade(client, 'SELL', symbol, 500, 26_000);
    expect((await office.gains(client)).items).toMatchObject([{ cost: 11_500_000 }]);
    await ok(office.annul(bought));
    expect(await client.position(symbol)).toMatchObject({ quantity: 500, costPrice: 20_000 });
    expect((await office.gains(client)).items).toMatchObject([{ cost: 10e6, gain: 2_987_000 }]);
  });

  test('is annulled with both sides in one account', async () => {
    await market.settings({ selfTrade: 'ALLOW' });
    const symbol = await market.symbol();
    const client = await holder(symbol);
    await client.sell(symbol, 300, 25_000);
    await client.buy(symbol, 300, 25_000);
    const [trade] = await client.trades();
    expect((await office.move(trade, client, await market.account())).body.detail).toMatch(/^side/);
    await ok(office.annul(trade));
    expect(await client.summary()).toMatchObject({
      cash: { balance: 100e6, incoming: 0 },
      positions: [{ quantity: 1000, incoming: 0, costPrice: 20_000 }],
    });
  });

  test("moves to an account that can pay or deliver, at that account's rates, and settles there", async () => {
    const symbol = await market.symbol({ foreignRoom: 5000 });
    const client = await holder(symbol);
    const errors = await market.account({ cash: 0, account: '001P000001', holder: 'INSTITUTION' });
    const bought = await office.trade(client, 'BUY', symbol, 200, 25_000);
    const sold = await office.trade(client, 'SELL', symbol, 100, 25_000);

    await refused(office.move(bought, client, errors), 'INSUFFICIENT_BUYING_POWER');
    await refused(office.move(sold, client, errors), 'INSUFFICIENT_SHARES');
    expect(await ruleOf(office.move(bought, client, client))).toBe('SAME_ACCOUNT');
    const foreigner = await market.account({ foreign: true });
    expect(await ruleOf(office.move(bought, client, foreigner))).toBe('FOREIGN_ROOM');
    expect((await office.move(bought, errors, client)).status).toBe(404);
    expect((await office.move(bought, client, { account: '999C000001' })).status).toBe(404);

    await ok(office.transfer(errors, { cash: 5e6 }));
    await ok(office.transfer(errors, { symbol, quantity: 100 }));
    for (const trade of [bought, sold]) await ok(office.move(trade, client, errors));
    expect(await ruleOf(office.move(bought, client, errors))).toBe('CORRECTED');
    expect(await errors.trades()).toMatchObject([
      { id: bought.id, fee: 0, correction: 'MOVED_IN' },
      { id: sold.id, fee: 0, tax: 0, correction: 'MOVED_IN' },
    ]);
    await ok(office.annul(sold));

    await office.settle();
    expect(await client.summary()).toMatchObject({
      cash: { balance: 100e6, incoming: 0 },
      positions: [{ quantity: 1000, costPrice: 20_000 }],
    });
    expect(await errors.summary()).toMatchObject({
      cash: { balance: 0, incoming: 0 },
      positions: [{ quantity: 300, incoming: 0 }],
    });
    const { totals } = await office.report('settlement', `account=${errors.account}`);
    expect(totals).toMatchObject({ netCash: -5e6, ledger: -5e6 });
    expect(await ruleOf(office.annul(bought))).toBe('SETTLED');
    expect((await office.annul({ id: '999999' })).status).toBe(404);
  });
});

describe('around a dividend', () => {
  test('corrections move the entitlements, and the books show what is paid and withheld', async () => {
    const symbol = await market.symbol();
    const [seller, buyer] = [
      await holder(symbol, { feePpm: 0 }),
      await holder(symbol, { feePpm: 0 }),
    ];
    const errors = await market.account({ holder: 'INSTITUTION' });
    await market.lenh.clock('2026-06-08T09:30:00+07:00');
    const cash = { perShare: 1000, payDate: '2026-06-11' };
    const shares = { ratio: '10:1', tradableOn: '2026-06-11' };
    await ok(admin('corporate-actions', { symbol, exDate: '2026-06-09', cash, shares }));
    await seller.sell(symbol, 1000, 25_000);
    await buyer.buy(symbol, 1000, 25_000);
    const [annulled] = await buyer.trades();
    const moved = await office.trade(buyer, 'BUY', symbol, 200, 25_000);
    await market.nextDay('09:30');
    expect((await buyer.cash()).receivable).toBe(2_090_000);

    await ok(office.annul(annulled));
    await ok(office.move(moved, buyer, errors));
    // The reference is (25,000 - 1,000) / 1.1, to the tick.
    for (const client of [seller, buyer]) {
      expect(await client.summary()).toMatchObject({
        netAssets: 100e6 + 950_000 + 1100 * 21_800,
        cash: { receivable: 950_000 },
        positions: [{ quantity: 1000, receivable: 100, cost: 20e6, marketPrice: 21_800 }],
      });
    }
    expect(await errors.summary()).toMatchObject({
      cash: { receivable: 200_000 },
      positions: [{ incoming: 200, receivable: 20, cost: 5e6 }],
    });
    await market.lenh.expectReconciled();

    await market.lenh.clock('2026-06-11T13:30:00+07:00');
    const ofSeller = `account=${seller.account}`;
    expect((await office.statement(seller)).items.at(-1)).toMatchObject({
      reason: 'DIVIDEND',
      amount: 950_000,
      note: symbol,
    });
    expect((await office.lines(seller, `asset=${symbol}`)).at(-1)).toEqual([
      'NEW_SHARES',
      100,
      1100,
    ]);
    expect((await office.report('tax', ofSeller)).items).toMatchObject([
      { reason: 'DIVIDEND', amount: 50_000 },
    ]);
    expect((await office.report('balances', `${ofSeller}&date=2026-06-10`)).totals.receivable).toBe(
      950_000,
    );

    // The dividend shares of an annulled sale still owe their tax.
    const first = await office.trade(seller, 'SELL', symbol, 100, 22_000);
    await ok(office.annul(first));
    expect((await office.trade(seller, 'SELL', symbol, 100, 22_000)).tax).toBe(2200 + 50_000);
  });

  test('a trade and a transfer of shares are corrected across a split', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    await ok(admin('corporate-actions', { symbol, exDate: '2026-06-12', split: '1:2' }));
    const trade = await office.trade(client, 'BUY', symbol, 200, 25_000);
    await market.nextDay('09:30');
    await ok(office.annul(trade));
    expect(await client.position(symbol)).toMatchObject({
      quantity: 2000,
      incoming: 0,
      cost: 20e6,
    });
    await ok(office.transfer(client, { symbol, quantity: -100 }));
    const { items } = await office.statement(client, `asset=${symbol}&from=2026-06-01`);
    await refused(office.reverse(items[0]), 'INSUFFICIENT_SHARES');
    await ok(office.reverse(items.at(-1)));
    await ok(office.reverse(items[0]));
    expect((await client.summary()).positions).toEqual([]);
  });
});

test('a sale that was advanced on is annulled, and the account cannot close on its debt', async () => {
  const symbol = await market.symbol();
  const client = await holder(symbol, { cash: 0, feePpm: 0, credit: { advance: true } });
  const sold = await office.trade(client, 'SELL', symbol, 1000, 25_000);
  await ok(office.transfer(client, { cash: -10e6 }));
  await ok(office.annul(sold));
  const ofClient = `account=${client.account}`;
  // From Friday to Tuesday at 12% a year.
  const owed = 10e6 + 13_151;
  expect((await client.summary()).netAssets).toBe(25e6 - owed);
  expect((await office.report('balances', ofClient)).totals.borrowed).toBe(owed);
  expect((await office.report('fees', ofClient)).items).toMatchObject([
    { reason: 'ADVANCE_FEE', amount: 13_151 },
  ]);
  const { violations } = (await admin(`accounts/${client.account}/close`)).body;
  expect(violations.map(({ rule }) => rule)).toEqual(['SECURITIES', 'DEBTS']);
});

describe('a transfer', () => {
  test("books a bank's reference once on an account, and is reversed once", async () => {
    const [client, other] = [await market.account({ cash: 0 }), await market.account()];
    const deposit = { cash: 7e6, reference: 'FT001' };
    expect(statuses(await times(3, () => office.transfer(client, deposit)))).toEqual([
      201, 409, 409,
    ]);
    expect((await office.transfer(client, { cash: 1, reference: ' ft001' })).status).toBe(409);
    expect((await office.transfer(other, deposit)).status).toBe(409);

    await ok(office.transfer(client, { cash: -1 }));
    const [wrong, withdrawal] = (await office.statement(client)).items;
    await refused(office.reverse(wrong), 'INSUFFICIENT_BUYING_POWER');
    expect(statuses(await times(2, () => office.reverse(withdrawal)))).toEqual([200, 422]);
    await ok(office.reverse(wrong));
    const { closing, items } = await office.statement(client);
    expect([closing, items[3]]).toMatchObject([0, { reason: 'REVERSAL', reference: 'FT001' }]);
    expect(await ruleOf(office.reverse(items[3]))).toBe('NOT_A_TRANSFER');
  });

  test('of shares takes its cost along when it is reversed', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    await ok(office.transfer(client, { symbol, quantity: 500, costPrice: 50_000 }));
    await ok(office.reverse((await office.statement(client, `asset=${symbol}`)).items[1]));
    expect(await client.position(symbol)).toMatchObject({ quantity: 1000, costPrice: 20_000 });
    await refused(
      office.transfer(client, { symbol, quantity: 1000, costPrice: 1e12 }),
      'RISK_LIMIT_EXCEEDED',
    );
    expect((await office.transfer(client, { cash: 1, costPrice: 1 })).status).toBe(400);
  });

  test('moves cash to collateral and back in one step', async () => {
    const client = await market.account({ cash: 50e6, futures: true });
    await refused(office.transfer(client, { toCollateral: 50e6 + 1 }), 'INSUFFICIENT_BUYING_POWER');
    await ok(office.transfer(client, { toCollateral: 30e6 }));
    await refused(office.transfer(client, { toCollateral: -30e6 - 1 }), 'INSUFFICIENT_MARGIN');
    await ok(office.transfer(client, { toCollateral: -10e6 }));
    expect(await client.summary()).toMatchObject({
      netAssets: 50e6,
      cash: { balance: 30e6 },
      futures: { collateral: 20e6 },
    });
    expect(await office.report('transfers', `account=${client.account}`)).toMatchObject({
      items: [{ book: 'SETTLED' }, { book: 'COLLATERAL', amount: 30e6 }, { amount: -10e6 }],
      totals: { netCash: 50e6 },
    });
  });
});

describe('an account', () => {
  const patch = ({ account }, body) => market.lenh.ops.patch(`/v1/admin/accounts/${account}`, body);

  test('has its details fixed, under the rules for opening one', async () => {
    const [client, other] = [await market.account(), await market.account()];
    expect((await patch(client, { taxCode: (await other.summary()).taxCode })).status).toBe(409);
    expect((await patch(client, { taxCode: null, feePpm: 7 })).status).toBe(400);
    expect((await patch(client, { taxCode: '0100109107' })).status).toBe(400);
    const details = { name: 'Công ty Sông Đà', holder: 'INSTITUTION', taxCode: '0100109106' };
    await ok(patch(client, details));
    expect(await market.lenh.ops.all('/v1/staff/accounts?q=song da')).toMatchObject([
      { ...details, feePpm: 0 },
    ]);
  });

  test('closes only when empty, then takes nothing, and gives up its tax code', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const path = `accounts/${client.account}`;
    const order = await client.buy(symbol, 100, 24_000);
    const { violations } = (await admin(`${path}/close`)).body;
    expect(violations.map(({ rule }) => rule)).toEqual(['CASH', 'SECURITIES', 'ORDERS']);
    await ok(client.cancel(order.id));
    await market.lenh.flush();
    await ok(office.transfer(client, { cash: -100e6 }));
    await ok(office.transfer(client, { symbol, quantity: -1000 }));
    const { closedAt, taxCode } = await ok(admin(`${path}/close`));
    expect(closedAt).toContain(await office.today());

    await refused(office.transfer(client, { cash: 1 }), 'ACCOUNT_CLOSED');
    await refused(
      client.place({ symbol, side: 'BUY', quantity: 100, price: 25_000 }),
      'ACCOUNT_CLOSED',
    );
    await refused(admin(`${path}/resume`), 'ACCOUNT_CLOSED');
    expect((await office.statement(client)).items).toHaveLength(2);
    const successor = await market.account({ cash: 0, taxCode });
    expect((await admin(`${path}/reopen`)).status).toBe(409);
    await ok(admin(`accounts/${successor.account}/close`));
    await ok(admin(`${path}/reopen`));
    await ok(office.transfer(client, { cash: 1 }));
  });
});

describe("with a second person's approval", () => {
  let second;
  const approve = ({ id }, caller = second) => admin(`approvals/${id}/approve`, {}, caller);

  const guard = () => market.lenh.settings({ approvalAbove: 10e6 });

  beforeAll(async () => (second = await secondPerson(market.lenh)));
  afterEach(async () => ok(approve(await market.lenh.settings({ approvalAbove: null }))));

  test('a large withdrawal waits, is checked afresh, and is done once', async () => {
    const client = await market.account({ cash: 50e6 });
    await guard();
    await refused(office.transfer(client, { cash: -60e6 }), 'INSUFFICIENT_BUYING_POWER');
    const { status, body: request } = await office.transfer(client, { cash: -45e6 });
    expect([status, request]).toMatchObject([202, { status: 'PENDING', value: 45e6 }]);
    expect((await office.transfer(client, { cash: -45e6 })).status).toBe(409);
    expect((await approve(request, market.lenh.ops)).status).toBe(403);

    expect((await office.transfer(client, { cash: -10e6 })).status).toBe(201);
    await refused(approve(request), 'INSUFFICIENT_BUYING_POWER');
    await ok(office.transfer(client, { cash: 10e6 }));
    expect(statuses(await times(3, () => approve(request)))).toEqual([200, 422, 422]);
    expect((await client.cash()).balance).toBe(5e6);
    expect(await market.lenh.ops.all('/v1/admin/approvals')).toMatchObject([
      { status: 'APPROVED', decidedBy: { id: second.id } },
    ]);
  });

  test('a correction waits too, and a rejected one is never done', async () => {
    const symbol = await market.symbol();
    const client = await holder(symbol);
    const trade = await office.trade(client, 'BUY', symbol, 1000, 25_000);
    await guard();
    const rejected = await ok(office.annul(trade));
    await ok(admin(`approvals/${rejected.id}/reject`, { reason: 'Not that one' }, second));
    await refused(approve(rejected), 'CHANGE_NOT_ALLOWED');
    expect((await client.position(symbol)).incoming).toBe(1000);
    const { result } = await ok(approve(await ok(office.annul(trade))));
    expect(result.sides).toMatchObject([{ correction: 'ANNULLED' }]);
  });

  test("a future's final price is corrected after its use", async () => {
    const symbol = '41I1G6000';
    await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
    const client = await market.account({ cash: 0, futures: true });
    await ok(office.transfer(client, { collateral: 500e6 }));
    await market.lenh.clock('2026-06-18T09:30:00+07:00');
    await office.trade(client, 'BUY', symbol, 4, 1900);
    await ok(office.annul(await office.trade(client, 'BUY', symbol, 1, 1900)));
    const give = (body) => admin(`instruments/${symbol}/final-price`, body);
    await ok(give({ price: 1950 }));
    await market.nextDay('09:30');
    await market.lenh.expectReconciled();
    const collateral = async () => (await client.summary()).futures.collateral;
    const before = await collateral();

    await guard();
    await refused(give({ price: 1905 }), 'CHANGE_NOT_ALLOWED');
    const request = await ok(give({ price: 1905, reason: 'Two digits were swapped' }));
    expect([request.value, await collateral()]).toEqual([18e6, before]);
    await ok(approve(request));
    expect(await collateral()).toBe(before - 18e6);
    for (const price of [1905.25, 1905.25]) await ok(give({ price, reason: 'To two decimals' }));
    expect(await collateral()).toBe(before - 17_900_000);

    // What a crash leaves just after one more point has been stored: the next boundary pays it.
    await market.lenh
      .sql(`UPDATE instruments SET final_value = final_value + 100000 WHERE symbol = '${symbol}';
      INSERT INTO price_correction_dues (account, amount, note)
      VALUES ('${client.account}', 400000, ''), ('999C000001', -400000, '')`);
    await market.lenh.expectReconciled();
    await market.at('13:00');
    expect(await collateral()).toBe(before - 17_500_000);
  });
});

test('reconciliation finds a correction or a reversal that the ledger lacks', async () => {
  const { lenh } = market;
  const client = await market.account({ cash: 5 });
  const [{ id }] = (await office.statement(client)).items;
  await lenh.sql('INSERT INTO reversed_entries VALUES ($1, 0)', [id]);
  await lenh.sql(`INSERT INTO trade_corrections SELECT (jsonb_populate_record(it, '{"seq": 0}')).*
    FROM trade_corrections it WHERE kind = 'MOVED_IN' LIMIT 1`);
  const { breaks } = await ok(lenh.ops.get('/v1/admin/reconciliation'));
  expect(new Set(breaks.map(({ check }) => check))).toEqual(
    new Set(['CORRECTIONS_AGAINST_LEDGER', 'REVERSALS_AGAINST_TRANSFERS']),
  );
  await lenh.sql(`ALTER TABLE reversed_entries DISABLE TRIGGER append_only;
    ALTER TABLE trade_corrections DISABLE TRIGGER append_only;
    DELETE FROM reversed_entries WHERE at = 0; DELETE FROM trade_corrections WHERE seq = 0`);
});
