import { ok } from '../support/index.js';
import { buy, expectOrder, refused, sell } from '../support/market.js';
import { creditMarket, M } from './scene.js';

const {
  market,
  onMargin,
  creditOf,
  setList,
  transfer,
  forceSale,
  leveraged,
  marginable,
  nextTradingDay,
} = creditMarket();
const admin = (path, body) => market.lenh.ops.post(`/v1/admin/${path}`, body);
const grant = ({ account }, credit, query = '') =>
  market.lenh.ops.patch(`/v1/admin/accounts/${account}${query}`, { credit });
const MARGIN = { marginLimit: 1000 * M };
const WITHDRAWN = { status: 'CANCELLED', reason: 'CREDIT_WITHDRAWN' };

describe('when credit is taken away', () => {
  test.each([
    ['the list', '15:30', () => ok(setList([]))],
    ['the list', '09:20', () => ok(setList([]))],
    ['its limit', '15:30', (client) => ok(grant(client, { marginLimit: 0 }))],
    ['its limit', '09:20', (client) => ok(grant(client, { marginLimit: 49 * M }))],
    ['a restriction', '15:30', (_, symbol) => market.lenh.list([{ symbol, status: 'RESTRICTED' }])],
    ["the broker's equity", '09:20', () => market.settings({ brokerEquity: 1000 * M })],
  ])('by %s at %s, the buy that would borrow is cancelled', async (_, time, withdraw) => {
    await market.at(time);
    const symbol = await marginable();
    const client = await market.account({ cash: 50 * M, credit: MARGIN });
    const order = await ok(client.place(onMargin(symbol, 4000, 25_000)));
    await withdraw(client, symbol);
    await market.at('09:31');
    await market.street('SELL', symbol, 4000, 25_000);
    await expectOrder(client, order, { ...WITHDRAWN, filled: 0 });
    expect(await creditOf(client)).toMatchObject({ loans: 0 });
  });

  test('the dry run names it, and what cash pays for stays, no longer on margin', async () => {
    await market.at('15:30');
    const symbol = await marginable();
    const client = await market.account({ cash: 50 * M, credit: MARGIN });
    const paid = await ok(client.place(onMargin(symbol, 1000, 25_000)));
    const first = await ok(client.place(onMargin(symbol, 2900, 25_000)));
    const borrowing = await ok(client.amend(first.id, { quantity: 3000 }));
    const effect = {
      cancelledCount: 1,
      cancelled: [{ id: borrowing.id, account: client.account }],
    };
    expect(await ok(setList([], '?dryRun=true'))).toMatchObject(effect);
    await expectOrder(client, borrowing, { status: 'WAITING' });
    expect(await ok(setList([]))).toMatchObject(effect);
    await expectOrder(client, borrowing, WITHDRAWN);
    await expectOrder(client, paid, { status: 'WAITING', margin: false });
  });

  test('in an auction, the cancel stands until the auction has ended', async () => {
    await market.at('09:05');
    const symbol = await marginable();
    const client = await market.account({ cash: 50 * M, credit: MARGIN });
    const order = await ok(client.place(onMargin(symbol, 4000, 25_000)));
    const effect = { cancelled: [{ id: order.id }] };
    expect(await ok(grant(client, { marginLimit: 0 }, '?dryRun=true'))).toMatchObject(effect);
    await expectOrder(client, order, { pending: null });
    expect(await ok(grant(client, { marginLimit: 0 }))).toMatchObject(effect);
    await expectOrder(client, order, { pending: 'CANCEL' });
    await market.at('09:15');
    await expectOrder(client, order, WITHDRAWN);
  });

  test('a buy that counted on an advance, or on no prefunding, goes with the facility', async () => {
    await market.at('09:20');
    const symbol = await market.symbol();
    const seller = await market.account({
      cash: 0,
      shares: { [symbol]: 1000 },
      credit: { advance: true },
    });
    const fund = await market.account({
      cash: 0,
      foreign: true,
      holder: 'INSTITUTION',
      credit: { unfundedLimit: 90 * M },
    });
    await market.street('BUY', symbol, 1000, 25_000);
    await seller.sell(symbol, 1000, 25_000);
    for (const [client, credit] of [
      [seller, { advance: false }],
      [fund, { unfundedLimit: 0 }],
    ]) {
      const order = await client.buy(symbol, 900, 25_000);
      await ok(grant(client, credit));
      await market.lenh.flush();
      await expectOrder(client, order, WITHDRAWN);
    }
  });
});

test.each([true, false])(
  'an annulled sale is not advanced twice (foreign: %s)',
  async (foreign) => {
    await market.at('09:20');
    const symbol = await market.symbol();
    const client = await market.account({
      cash: 0,
      foreign,
      shares: { [symbol]: 4000 },
      credit: { advance: true },
    });
    const sellAll = async () => {
      await market.street('BUY', symbol, 4000, 25_000);
      await client.sell(symbol, 4000, 25_000);
    };
    await sellAll();
    await ok(transfer(client, { cash: -(await creditOf(client)).withdrawable }));
    await ok(admin(`trades/${(await client.trades())[0].id}/annul`, { reason: 'By the exchange' }));
    await market.nextDay('09:20');
    await market.nextDay('13:05');
    expect((await transfer(client, { symbol, quantity: -100 })).status).toBe(422);
    await sellAll();
    expect(await creditOf(client)).toMatchObject({ withdrawable: 0 });
    expect((await transfer(client, { cash: -M })).status).toBe(422);
    expect((await client.summary()).netAssets).toBeGreaterThanOrEqual(0);
  },
);

test.each(['SUSPENDED', 'RESTRICTED', 'DELISTED'])(
  'a %s share backs nothing new, and still counts in the ratio',
  async (status) => {
    await market.at('15:30');
    const [held, other] = [await market.symbol(), await market.symbol()];
    await ok(setList([held, other].map((symbol) => ({ symbol, loanPpm: 500_000 }))));
    const client = await market.account({ cash: 0, shares: { [held]: 4000 }, credit: MARGIN });
    await market.at('09:20');
    await market.street('SELL', other, 1000, 25_000);
    await ok(client.place(onMargin(other, 1000, 25_000)));
    await market.at('15:30');
    await market.lenh.list([{ symbol: held, status }]);
    const violation = await refused(
      client.place(onMargin(other, 100, 25_000)),
      'INSUFFICIENT_BUYING_POWER',
    );
    expect(violation.rule).toBe('COLLATERAL');
    expect(await creditOf(client)).toMatchObject({ ratioPpm: 800_000, call: null });
  },
);

test('nothing leaves a suspended account, and money can still come in', async () => {
  await market.at('09:20');
  const symbol = await market.symbol();
  const client = await market.account({ shares: { [symbol]: 100 }, futures: true });
  await ok(transfer(client, { collateral: M }));
  await ok(admin(`accounts/${client.account}/suspend`, { reason: 'A court order' }));
  for (const body of [{ cash: -1 }, { symbol, quantity: -1 }, { collateral: -1 }]) {
    await refused(transfer(client, body), 'ACCOUNT_SUSPENDED');
  }
  await ok(transfer(client, { cash: 1 }));
});

describe('futures', () => {
  async function long(symbol, contracts, collateral, fields = {}) {
    await market.at('09:20');
    await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
    const client = await market.account({ futures: true, holder: 'INSTITUTION', ...fields });
    await ok(transfer(client, { collateral }));
    await market.street('SELL', symbol, contracts, 1900);
    await client.buy(symbol, contracts, 1900);
    return client;
  }
  const futuresOf = async (client) => (await client.summary()).futures;

  test('a running loss counts against withdrawals and opening orders, and a gain does not', async () => {
    const symbol = '41I1GC000';
    const client = await long(symbol, 20, 1000 * M);
    const free = 1000 * M - 20 * 5250 - 646 * M;
    await market.print(symbol, 1, 2000);
    expect(await futuresOf(client)).toMatchObject({ withdrawable: free });
    await market.print(symbol, 1, 1767);
    expect(await futuresOf(client)).toMatchObject({ withdrawable: free - 266 * M });
    for (const body of [{ collateral: -100 * M }, { toCollateral: -100 * M }]) {
      expect(await refused(transfer(client, body), 'INSUFFICIENT_MARGIN')).toMatchObject({
        limit: free - 266 * M,
      });
    }
    await refused(client.place(buy(symbol, 3, 1767)), 'INSUFFICIENT_MARGIN');
    await ok(client.place(buy(symbol, 2, 1767)));
  });

  test('a debt holds back as much cash and shares, and can be paid from them or written off', async () => {
    const [symbol, share] = ['41I1H3000', await market.symbol()];
    await market.settings({ initialMarginPpm: 40_000 });
    const client = await long(symbol, 20, 169_210_000, {
      cash: 1000 * M,
      shares: { [share]: 4000 },
    });
    await market.street('BUY', symbol, 20, 1767);
    await client.sell(symbol, 20, 1767);
    await market.nextDay('10:00');
    expect(await futuresOf(client)).toMatchObject({ debt: 97 * M, blocked: true });
    const violation = await refused(
      transfer(client, { cash: -1000 * M }),
      'INSUFFICIENT_BUYING_POWER',
    );
    expect(violation).toMatchObject({ rule: 'SET_ASIDE', limit: 903 * M });
    await ok(transfer(client, { cash: -903 * M }));
    await refused(client.place(buy(share, 100, 25_000)), 'INSUFFICIENT_BUYING_POWER');
    await ok(transfer(client, { toCollateral: 47 * M }));
    const adjust = (kind, amount) =>
      admin(`accounts/${client.account}/adjustments`, { kind, amount, reason: 'Agreed' });
    await ok(adjust('FEE', 50 * M));
    expect(
      await refused(transfer(client, { symbol: share, quantity: -4000 }), 'INSUFFICIENT_SHARES'),
    ).toMatchObject({ rule: 'SET_ASIDE', limit: 2000 });
    await refused(adjust('WRITE_OFF', 1), 'NOT_OWED');
    await market.lenh.list([{ symbol: share, status: 'DELISTED' }]);
    expect((await ok(adjust('WRITE_OFF', 50 * M))).futures).toMatchObject({ debt: 0 });
  });

  test("loans that lack cover hold back the account's collateral", async () => {
    await market.at('09:20');
    const symbol = await marginable();
    const client = await leveraged(symbol);
    await ok(market.lenh.ops.patch(`/v1/admin/accounts/${client.account}`, { futures: true }));
    await ok(transfer(client, { collateral: 30 * M }));
    await ok(setList([{ symbol, loanPpm: 400_000 }]));
    expect(await futuresOf(client)).toMatchObject({ withdrawable: 20 * M });
    await refused(transfer(client, { collateral: -21 * M }), 'INSUFFICIENT_MARGIN');
    await ok(transfer(client, { toCollateral: -30 * M }));
  });
});

test("a bonus issue scales a symbol's highest price, and withdrawing it scales that back", async () => {
  await market.at('09:20');
  const [held, other] = [await market.symbol({ reference: 40_000 }), await market.symbol()];
  await ok(
    setList([
      { symbol: held, loanPpm: 500_000, maxPrice: 20_000 },
      { symbol: other, loanPpm: 500_000 },
    ]),
  );
  const client = await market.account({ cash: 0, shares: { [held]: 4000 }, credit: MARGIN });
  const maxBuy = async () =>
    (await ok(client.get(`/buying-power?symbol=${other}&price=25000&margin=true`))).maxBuy;
  const maxPrice = async () =>
    (await client.all('/v1/margin-list')).find((it) => it.symbol === held).maxPrice;
  expect(await maxBuy()).toBe(3200);
  const exDate = await nextTradingDay();
  const bonus = { symbol: held, exDate, shares: { ratio: '1:1', tradableOn: exDate } };
  const { id } = await ok(admin('corporate-actions', bonus));
  await market.at('15:30');
  expect(await maxPrice()).toBe(10_000);
  await ok(market.lenh.ops.delete(`/v1/admin/corporate-actions/${id}`));
  expect(await maxPrice()).toBe(20_000);
  await ok(admin('corporate-actions', bonus));
  await market.at('09:20');
  expect([await maxPrice(), await maxBuy()]).toEqual([10_000, 3200]);
});

test('an ex-date that is entered on its eve causes no call', async () => {
  await market.at('09:20');
  const symbol = await marginable();
  const client = await leveraged(symbol);
  await market.settings({ maintenancePpm: 499_000 });
  const exDate = await nextTradingDay();
  await market.at('15:30');
  const rights = { ratio: '1:1', price: 10_000, until: '2027-06-01' };
  await ok(admin('corporate-actions', { symbol, exDate, rights }));
  await market.lenh.flush();
  expect(await market.lenh.ops.all('/v1/staff/credit-calls')).not.toContainEqual(
    expect.objectContaining({ account: client.account }),
  );
});

test("an overdue loan keeps a forced sale's proceeds", async () => {
  await market.at('09:20');
  const symbol = await marginable();
  const client = await leveraged(symbol);
  await ok(grant(client, { advance: true }));
  await market.lenh.clock('2026-11-16T09:20:00+07:00');
  expect((await creditOf(client)).call).toMatchObject({ forcedSale: 'OVERDUE' });
  await market.street('BUY', symbol, 4000, 25_000);
  await ok(forceSale(client));
  await market.lenh.flush();
  const { cash, credit } = await client.summary();
  expect(credit.call).toBeNull();
  expect(credit.withdrawable).toBeLessThanOrEqual(cash.incoming - credit.loans - credit.interest);
  expect(
    await refused(transfer(client, { cash: -10 * M }), 'INSUFFICIENT_BUYING_POWER'),
  ).toMatchObject({ rule: 'SET_ASIDE' });
  await refused(client.place(buy(symbol, 400, 25_000)), 'INSUFFICIENT_BUYING_POWER');
  await ok(client.place(sell(symbol, 100, 26_000)));
  await market.nextDay('09:20');
  await market.nextDay('15:15');
  expect(await creditOf(client)).toMatchObject({ loans: 0 });
});
