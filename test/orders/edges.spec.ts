import { ok } from '../support/index.js';
import { buy, refused, sell, sharedMarket } from '../support/market.js';

const market = sharedMarket();

describe('a number that a put-through named under another member code', () => {
  const BLOCK = { quantity: 20_000, price: 25_000 };
  const profile = (account) => ({ account, name: 'A fund', holder: 'INSTITUTION' });
  const open = (account) => market.lenh.ops.post('/v1/admin/accounts', profile(account));

  async function offerTo(counterparty) {
    await market.at('10:00');
    const [symbol, client] = [await market.symbol(), await market.account()];
    const terms = { symbol, side: 'BUY', ...BLOCK, counterparty };
    const deal = await ok(client.post('/put-throughs', terms));
    await market.lenh.flush();
    return { symbol, client, deal };
  }

  test('opens, and answers the offer at its own fee and tax', async () => {
    const account = '002C000001';
    const { symbol, deal } = await offerTo(account);
    const seller = await market.account({ account, feePpm: 1500, shares: { [symbol]: 20_000 } });
    await ok(seller.post(`/put-throughs/${deal.id}/confirm`));
    await market.lenh.flush();
    expect(await seller.trades()).toMatchObject([{ ...BLOCK, fee: 750_000, tax: 500_000 }]);
    expect((await open(account)).status).toBe(409);
  });

  test('opens by file, with its balance, after the offer has ended', async () => {
    const account = '002C000002';
    const { client, deal } = await offerTo(account);
    await ok(client.delete(`/put-throughs/${deal.id}`));
    await market.lenh.flush();
    const file = Buffer.from(`account,name,holder,cash\n${account},A fund,INSTITUTION,5000000\n`);
    const { ops } = market.lenh;
    await ok(ops.post('/v1/admin/accounts/import', file, { 'content-type': 'text/csv' }));
    expect(await ok(ops.get(`/v1/accounts/${account}`))).toMatchObject({
      name: 'A fund',
      cash: { balance: 5_000_000 },
    });
    expect(await ops.all(`/v1/accounts/${account}/put-throughs`)).toMatchObject([
      { id: deal.id, status: 'CANCELLED' },
    ]);
  });

  test('is refused, with the reason, while it has orders and once it has traded', async () => {
    const account = '002C000003';
    const { symbol } = await offerTo(account);
    const refusal = (words) => ({
      status: 409,
      body: { code: 'ALREADY_EXISTS', detail: expect.stringContaining(words) },
    });
    await market.street('BUY', symbol, 100, 25_000, account);
    expect(await open(account)).toMatchObject(refusal('open orders'));
    await market.street('SELL', symbol, 100, 25_000);
    expect(await open(account)).toMatchObject(refusal('has traded'));
  });
});

test('bids for a bond are bounded, and a sell can fill at the bound', async () => {
  await market.at('10:00');
  const symbol = await market.symbol({ venue: 'HNX', kind: 'BOND', reference: 100_000 });
  const client = await market.account({ shares: { [symbol]: 10_000 } });
  const bid = market.lenh.ops.post('/v1/admin/street/orders', buy(symbol, 1000, 1e12));
  expect(await refused(bid, 'PRICE_OUT_OF_BAND')).toMatchObject({ limit: 1e9 });
  await market.street('BUY', symbol, 10_000, 1e9);
  expect(await client.sell(symbol, 10_000, 100_000)).toMatchObject({ averagePrice: 1e9 });
});

test('an account takes one side only of the PLO call', async () => {
  await market.at('10:00');
  const symbol = await market.symbol({ venue: 'HNX' });
  const client = await market.account({ shares: { [symbol]: 100 } });
  await market.print(symbol, 100, 25_000);
  await market.at('14:46');
  await client.buy(symbol, 100, 'PLO');
  await refused(client.place(sell(symbol, 100, 'PLO')), 'OPPOSITE_ORDER');
});

test("a list's second page stays on its day across 15:15", async () => {
  const { lenh } = market;
  await market.nextDay('10:00');
  const [symbol, client] = [await market.symbol(), await market.account()];
  const counterparty = '997C000001';
  for (let round = 0; round < 2; round++) {
    const terms = { symbol, side: 'BUY', quantity: 10, price: 25_000 };
    await client.buy(symbol, 100, 25_000);
    await market.street('SELL', symbol, 100, 25_000);
    await ok(client.post('/put-throughs', { ...terms, counterparty }));
    await ok(client.post('/advertisements', terms));
  }
  await lenh.clock('15:14:59');
  const own = `/v1/accounts/${client.account}`;
  const lists = [
    ...['orders', 'put-throughs', 'advertisements'].map((it) => `${own}/${it}`),
    ...['orders', 'put-throughs', 'trades'].map((it) => `/v1/staff/${it}`),
    ...['orders', 'put-throughs'].map((it) => `/v1/admin/street/${it}`),
  ];
  const read = (path) => ok(lenh.ops.get(path));
  const idsOf = async (path) => (await read(path)).items.map(({ id }) => id);
  const secondPages = [];
  for (const list of lists)
    secondPages.push(`${list}?after=${(await read(`${list}?limit=1`)).next}`);
  const before = await Promise.all(secondPages.map(idsOf));
  expect(before.map(({ length }) => length)).toEqual(lists.map(() => 1));

  await lenh.clock('15:15');
  const tomorrows = await client.buy(symbol, 100, 25_000);
  expect(await Promise.all(secondPages.map(idsOf))).toEqual(before);
  // Polling with the last id of a day goes on to the next.
  expect(await idsOf(`${own}/orders?after=${before[0][0]}`)).toEqual([tomorrows.id]);
});

test('moving the clock back is a 400', async () => {
  const answer = await market.lenh.ops.post('/v1/admin/clock', { to: '2026-01-05T09:00:00+07:00' });
  expect(answer).toMatchObject({ status: 400, body: { code: 'INVALID_REQUEST' } });
});
