import { ok, startGateway } from '../support/index.js';
import { refused, sharedMarket } from '../support/market.js';
import { times } from '../support/scenes.js';

const PATH = '/conditional-orders';
const market = sharedMarket();
const enter = (client, terms) => ok(client.post(PATH, terms));
const read = (client, { id }) => ok(client.get(`${PATH}/${id}`));
const stop = (symbol, fields = {}) => ({
  kind: 'STOP',
  symbol,
  side: 'BUY',
  quantity: 100,
  stopPrice: 25_500,
  when: '>=',
  type: 'LO',
  price: 24_000,
  ...fields,
});
const oco = (symbol) => ({
  kind: 'OCO',
  symbol,
  side: 'SELL',
  quantity: 1000,
  price: 26_000,
  stopPrice: 24_000,
  stopOrderPrice: 23_900,
});
const inDays = async (days) => {
  const { tradingDay } = await market.lenh.market();
  return new Date(Date.parse(tradingDay) + days * 86_400_000).toISOString().slice(0, 10);
};

async function scene(time = '09:30') {
  await market.at(time);
  const symbol = await market.symbol();
  return { symbol, client: await market.account({ shares: { [symbol]: 1000 } }) };
}

async function sent(client, conditional) {
  const { orders } = await read(client, conditional);
  const all = await Promise.all(orders.map((id) => client.order(id)));
  return all.map(
    ({ filled, quantity, price, status }) => `${filled}/${quantity}@${price} ${status}`,
  );
}

test('only a round-lot match in continuous trading after entry fires a stop, and only once', async () => {
  const { symbol, client } = await scene('09:05');
  const events = await client.events();
  const armed = await enter(client, stop(symbol));
  expect(armed).toMatchObject({ status: 'ARMED', orders: [], until: '2026-06-01' });
  expect(await client.cash()).toMatchObject({ held: 0 });
  await market.print(symbol, 100, 26_000);
  await market.at('09:15');
  await market.print(symbol, 10, 26_000);
  await market.print(symbol, 100, 25_450);
  expect(await read(client, armed)).toMatchObject({ status: 'ARMED' });

  await market.print(symbol, 100, 25_500);
  await market.print(symbol, 100, 25_000);
  const late = await enter(client, stop(symbol));
  await market.print(symbol, 100, 25_050);
  expect(await read(client, late)).toMatchObject({ status: 'ARMED' });
  await market.print(symbol, 100, 25_600);
  expect(await read(client, armed)).toMatchObject({ status: 'TRIGGERED', triggerPrice: 25_500 });
  expect(await sent(client, armed)).toEqual(['0/100@24000 OPEN']);
  await events.next(
    ({ event, data }) => event === 'conditional-order' && data.status === 'TRIGGERED',
  );
  await refused(client.delete(`${PATH}/${armed.id}`), 'ORDER_DONE');
});

test('a brief match counts, stops go out in order of entry, and one can set off another', async () => {
  const { symbol, client } = await scene();
  const falling = (stopPrice, price) =>
    stop(symbol, { side: 'SELL', when: '<=', stopPrice, price });
  const first = await enter(client, falling(24_500, 24_000));
  const second = await enter(client, falling(24_900, 26_000));
  const third = await enter(client, falling(24_000, 26_500));
  await market.street('BUY', symbol, 100, 24_000);
  await market.street('SELL', symbol, 100, 24_500);
  await market.street('SELL', symbol, 100, 25_000);
  await market.street('BUY', symbol, 200, 25_000);
  expect((await client.orders()).map(({ id }) => [id])).toEqual(
    await Promise.all([first, second, third].map(async (it) => (await read(client, it)).orders)),
  );
});

test('the order that it sends passes every check, and a refusal is its reason', async () => {
  const { symbol, client } = await scene();
  const poor = await market.account({ cash: 0 });
  const [unpaid, washing] = [
    await enter(poor, stop(symbol)),
    await enter(client, stop(symbol, { stopPrice: 26_000, price: 26_500 })),
  ];
  await market.print(symbol, 100, 25_500);
  expect(await read(poor, unpaid)).toMatchObject({
    status: 'FAILED',
    reason: 'INSUFFICIENT_BUYING_POWER',
  });
  await ok(client.place({ symbol, side: 'SELL', type: 'LO', quantity: 100, price: 26_500 }));
  await market.print(symbol, 100, 26_000);
  expect(await read(client, washing)).toMatchObject({ status: 'FAILED', reason: 'SELF_TRADE' });
});

test('lot, tick, symbol, dates and the bound are checked on entry', async () => {
  const { symbol, client } = await scene();
  await refused(client.post(PATH, stop(symbol, { quantity: 150 })), 'INVALID_LOT');
  await refused(client.post(PATH, stop(symbol, { stopPrice: 25_510 })), 'INVALID_TICK');
  await refused(client.post(PATH, stop('NONE')), 'UNKNOWN_SYMBOL');
  for (const until of [await inDays(-1), await inDays(31)]) {
    expect(await client.post(PATH, stop(symbol, { until }))).toMatchObject({ status: 400 });
  }
  const other = await startGateway(market.lenh);
  const both = [client, other.client(client)];
  const answers = await times(205, (n) =>
    both[n % 2].post(PATH, stop(symbol, { stopPrice: 40_000 })),
  );
  await other.stop();
  expect(answers.filter(({ status }) => status === 201)).toHaveLength(200);
  const { body } = answers.find(({ status }) => status !== 201);
  expect(body.violations[0]).toMatchObject({ rule: 'CONDITIONAL_ORDERS', limit: 200 });
  const all = await client.all(PATH);
  const newest = await ok(client.get(`${PATH}?newestFirst=true&limit=150`));
  const oldest = await ok(client.get(`${PATH}?newestFirst=true&after=${newest.next}`));
  expect([...newest.items, ...oldest.items]).toEqual(all.toReversed());
  const [mine] = all;
  expect((await (await market.account()).delete(`${PATH}/${mine.id}`)).status).toBe(404);
  expect(await ok(client.delete(`${PATH}/${mine.id}`))).toMatchObject({ status: 'CANCELLED' });
  await enter(client, stop(symbol));
});

test('a trailing stop follows the best match, in price or per cent', async () => {
  const { symbol, client } = await scene();
  const trailing = { kind: 'TRAILING_STOP', symbol, quantity: 100 };
  const sell = await enter(client, { ...trailing, side: 'SELL', trail: 500, offset: 5000 });
  for (const price of [25_000, 26_000, 25_550]) await market.print(symbol, 100, price);
  expect(await read(client, sell)).toMatchObject({ status: 'ARMED', stopPrice: 25_500 });
  await market.print(symbol, 100, 25_500);
  expect(await sent(client, sell)).toEqual(['0/100@23250 OPEN']);
  await ok(client.delete('/orders'));
  await market.lenh.flush();

  const buy = await enter(client, { ...trailing, side: 'BUY', trailPpm: 20_000, offset: 100 });
  for (const price of [25_000, 24_000, 24_450, 24_500]) await market.print(symbol, 100, price);
  expect(await read(client, buy)).toMatchObject({ stopPrice: 24_480, triggerPrice: 24_500 });
  expect(await sent(client, buy)).toEqual(['0/100@24600 OPEN']);
});

test('an OCO sends its stop for what its limit order left, also after an amend', async () => {
  const { symbol, client } = await scene();
  const entered = await enter(client, oco(symbol));
  await market.lenh.flush();
  await market.street('BUY', symbol, 300, 26_000);
  await ok(client.amend(entered.orders[0], { price: 25_900 }));
  await market.lenh.flush();
  await market.street('BUY', symbol, 100, 25_900);
  await market.print(symbol, 100, 24_000);
  expect(await sent(client, entered)).toEqual([
    '300/1000@26000 REPLACED',
    '100/700@25900 CANCELLED',
    '0/600@23900 OPEN',
  ]);
  expect(await read(client, entered)).toMatchObject({ status: 'TRIGGERED' });
});

test('an OCO ends with its limit order, and that with it', async () => {
  const { symbol, client } = await scene();
  const [first, terms] = [await enter(client, oco(symbol)), oco(symbol)];
  await refused(client.post(PATH, terms), 'INSUFFICIENT_SHARES');
  await ok(client.delete(`${PATH}/${first.id}`));
  await market.lenh.flush();
  expect(await sent(client, first)).toEqual(['0/1000@26000 CANCELLED']);

  const second = await enter(client, terms);
  await ok(client.cancel(second.orders[0]));
  await market.lenh.flush();
  expect(await read(client, second)).toMatchObject({
    status: 'CANCELLED',
    reason: 'ORDER_CANCELLED',
  });

  // The limit order fills while its cancel is on the way.
  const third = await enter(client, terms);
  await market.lenh.flush();
  await market.paused(async () => {
    await market.print(symbol, 100, 24_000);
    await market.street('BUY', symbol, 1000, 26_000);
  });
  expect(await read(client, third)).toMatchObject({ status: 'TRIGGERED', reason: 'FILLED' });
  expect(await sent(client, third)).toEqual(['1000/1000@26000 FILLED']);
});

test('a multi-day order is sent at each open within the limits, until it is filled', async () => {
  const { symbol, client } = await scene('08:00');
  const terms = { kind: 'MULTI_DAY', symbol, side: 'BUY', quantity: 500, price: 23_000 };
  const entered = await enter(client, { ...terms, until: await inDays(20) });
  const brief = await enter(client, { ...terms, until: await inDays(0) });
  await market.at('09:30');
  expect(await sent(client, entered)).toEqual([]);
  await market.print(symbol, 100, 24_000);
  await market.nextDay('09:30');
  expect(await read(client, brief)).toMatchObject({ status: 'EXPIRED' });
  await market.street('SELL', symbol, 200, 23_000);
  await market.nextDay('15:15');
  await market.at('09:30');
  await market.street('SELL', symbol, 300, 23_000);
  expect(await sent(client, entered)).toEqual([
    '200/500@23000 EXPIRED',
    '0/300@23000 EXPIRED',
    '300/300@23000 FILLED',
  ]);
  expect(await read(client, entered)).toMatchObject({ status: 'TRIGGERED', reason: 'FILLED' });
});

test('a multi-day order keeps an amended price and quantity on the next day', async () => {
  const { symbol, client } = await scene();
  const terms = { kind: 'MULTI_DAY', symbol, side: 'BUY', quantity: 500, price: 24_000 };
  const entered = await enter(client, { ...terms, until: await inDays(5) });
  await market.lenh.flush();
  await market.street('SELL', symbol, 100, 24_000);
  await ok(client.amend(entered.orders[0], { price: 23_800, quantity: 300 }));
  await market.lenh.flush();
  await market.nextDay('09:30');
  expect(await sent(client, entered)).toEqual([
    '100/500@24000 REPLACED',
    '0/200@23800 EXPIRED',
    '0/200@23800 OPEN',
  ]);
  const cancelled = await ok(client.delete(`${PATH}/${entered.id}`));
  expect(cancelled).toMatchObject({ price: 23_800, quantity: 300 });
});

test("an ex-date cancels them, and so does a contract's expiry", async () => {
  const { symbol, client } = await scene();
  const until = await inDays(30);
  const onShares = await enter(client, stop(symbol, { until }));
  const cash = { perShare: 1000, payDate: '2026-06-30' };
  await ok(
    market.lenh.ops.post('/v1/admin/corporate-actions', { symbol, exDate: '2026-06-16', cash }),
  );
  const old = await market.symbol();
  const renamed = await enter(client, stop(old, { until }));
  await ok(
    market.lenh.ops.post('/v1/admin/corporate-actions', {
      symbol: old,
      exDate: '2026-06-16',
      rename: 'NEW',
    }),
  );
  const future = 'VN30F2606';
  await market.lenh.list([{ symbol: future, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1300 }]);
  const trader = await market.account({ futures: true });
  await market.lenh.transfer(trader.account, { collateral: 1_000_000_000 });
  const terms = { quantity: 1, price: 1290.1, until };
  const near = await enter(trader, stop(future, { ...terms, stopPrice: 1300.5 }));
  const far = await enter(trader, stop(future, { ...terms, stopPrice: 1500.5 }));
  await market.print(future, 1, 1300.5);
  expect(await sent(trader, near)).toEqual(['0/1@1290.1 OPEN']);

  await market.lenh.clock('2026-06-19T09:30:00+07:00');
  expect(await read(client, onShares)).toMatchObject({ status: 'CANCELLED', reason: 'EX_DATE' });
  expect(await read(client, renamed)).toMatchObject({ status: 'CANCELLED', reason: 'RENAMED' });
  expect(await read(trader, far)).toMatchObject({
    status: 'CANCELLED',
    reason: 'CONTRACT_EXPIRED',
  });
});

const kill = (engaged, more = {}) =>
  ok(market.lenh.ops.post('/v1/admin/kill-switch', { engaged, reason: 'A drill', ...more }));
const stopLoss = (symbol, fields = {}) =>
  stop(symbol, { side: 'SELL', when: '<=', stopPrice: 24_000, price: 23_900, ...fields });
const AT_MARKET = { type: 'MTL', price: undefined };

test('entry refuses what could never work, or is surely a slip', async () => {
  const { symbol, client } = await scene();
  const refuses = (terms, code) => refused(client.post(PATH, terms), code);
  const farOff = await refuses(stopLoss(symbol, { stopPrice: 24_000_000 }), 'PRICE_OUT_OF_BAND');
  expect(farOff).toMatchObject({ rule: 'FAR_OFF', floor: 12_500, ceiling: 50_000 });
  const inThousands = await refuses(stopLoss(symbol, { price: 20 }), 'PRICE_OUT_OF_BAND');
  expect(inThousands.detail).toMatch(/did you mean 20,000/);
  const upcom = await market.symbol({ venue: 'UPCOM' });
  await refuses(stopLoss(upcom, AT_MARKET), 'ORDER_TYPE_NOT_ALLOWED');
  for (const trail of [{ trail: 30_000 }, { trail: 12_500 }, { trailPpm: 500_000 }]) {
    const terms = { kind: 'TRAILING_STOP', symbol, side: 'SELL', quantity: 100, ...trail };
    expect(await refuses(terms, 'INVALID_STOP')).toMatchObject({ rule: 'TRAIL_TOO_WIDE' });
  }
  await refuses(stopLoss(symbol, { stopPrice: 25_000 }), 'INVALID_STOP');
  await market.print(symbol, 100, 24_000);
  const met = { rule: 'ALREADY_MET', lastPrice: 24_000 };
  expect(await refuses(stopLoss(symbol), 'INVALID_STOP')).toMatchObject(met);
  await refuses(oco(symbol), 'INVALID_STOP');
  expect(await client.orders()).toEqual([]);
});

test('a trailing stop starts from the last match, or else the reference', async () => {
  const { client } = await scene();
  const symbol = await market.symbol({ reference: 60_000 });
  await market.lenh.transfer(client.account, { symbol, quantity: 1000 });
  const terms = { kind: 'TRAILING_STOP', symbol, side: 'SELL', quantity: 100, trailPpm: 20_000 };
  expect(await enter(client, terms)).toMatchObject({ stopPrice: 58_800 });
  await market.print(symbol, 100, 61_400);
  const trailing = await enter(client, terms);
  expect(trailing).toMatchObject({ stopPrice: 60_172 });
  await market.print(symbol, 100, 59_000);
  expect(await read(client, trailing)).toMatchObject({ status: 'TRIGGERED', triggerPrice: 59_000 });
});

describe.each(['CANCEL_REPLACE', 'NATIVE'])("under %s an OCO's quantity", (amendMode) => {
  test('follows an amend', async () => {
    const { symbol, client } = await scene();
    await market.settings({ amendMode });
    const entered = await enter(client, { ...oco(symbol), quantity: 500 });
    await market.lenh.flush();
    await ok(client.amend(entered.orders[0], { quantity: 1000 }));
    await market.lenh.flush();
    expect(await read(client, entered)).toMatchObject({ quantity: 1000 });
    await market.street('BUY', symbol, 500, 26_000);
    await market.print(symbol, 100, 24_000);
    expect((await sent(client, entered)).slice(-2)).toEqual([
      '500/1000@26000 CANCELLED',
      '0/500@23900 OPEN',
    ]);
  });

  test('follows one that is still under way when the stop is touched', async () => {
    const { symbol, client } = await scene();
    await market.settings({ amendMode });
    const entered = await enter(client, oco(symbol));
    await market.lenh.flush();
    await market.paused(async () => {
      await ok(client.amend(entered.orders[0], { quantity: 300 }));
      await market.print(symbol, 100, 24_000);
    });
    expect((await sent(client, entered)).at(-1)).toBe('0/300@23900 OPEN');
  });
});

const STOPPAGES = {
  'the kill switch': (_, on) => kill(on),
  'a suspension': ({ account }, suspended) =>
    ok(
      market.lenh.ops.post(`/v1/admin/accounts/${account}/${suspended ? 'suspend' : 'resume'}`, {
        reason: 'A drill',
      }),
    ),
};

test.each(Object.keys(STOPPAGES))(
  'under %s they stay armed, for the matches after',
  async (name) => {
    const { symbol, client } = await scene();
    const trailing = { kind: 'TRAILING_STOP', symbol, side: 'SELL', quantity: 100, trail: 1000 };
    const all = [];
    for (const terms of [stopLoss(symbol), trailing, { ...oco(symbol), quantity: 500 }]) {
      all.push(await enter(client, terms));
    }
    const statuses = () => Promise.all(all.map(async (it) => (await read(client, it)).status));
    await STOPPAGES[name](client, true);
    await market.print(symbol, 100, 24_000);
    await STOPPAGES[name](client, false);
    await market.print(symbol, 100, 24_500);
    expect(await statuses()).toEqual(['ARMED', 'ARMED', 'ARMED']);
    expect(await sent(client, all[2])).toEqual(['0/500@26000 OPEN']);
    await market.print(symbol, 100, 24_000);
    expect(await statuses()).toEqual(['TRIGGERED', 'TRIGGERED', 'TRIGGERED']);
  },
);

test("an OCO's stop outlasts a kill switch that cancels its limit order", async () => {
  const { symbol, client } = await scene();
  const entered = await enter(client, oco(symbol));
  await market.street('BUY', symbol, 400, 26_000);
  await kill(true, { cancelOpen: true });
  await market.lenh.flush();
  await kill(false);
  await market.print(symbol, 100, 24_000);
  expect(await sent(client, entered)).toEqual(['400/1000@26000 CANCELLED', '0/600@23900 OPEN']);
});

test("an OCO's cancel stands through a reopening auction, and its stop follows", async () => {
  const { symbol, client } = await scene();
  const entered = await enter(client, oco(symbol));
  await market.lenh.flush();
  await market.paused(async () => {
    await market.print(symbol, 100, 24_000);
    for (const status of ['HALTED', 'NORMAL']) await market.lenh.list([{ symbol, status }]);
  });
  expect(await read(client, entered)).toMatchObject({ status: 'ARMED', triggerPrice: 24_000 });
  await market.at('09:45');
  await market.lenh.flush();
  expect(await sent(client, entered)).toEqual(['0/1000@26000 CANCELLED', '0/1000@23900 OPEN']);
});

test('a stop is armed again if its order is stopped while it waits for the link', async () => {
  const { symbol, client } = await scene();
  const entered = await enter(client, stopLoss(symbol));
  await market.paused(async () => {
    await market.print(symbol, 100, 24_000);
    expect(await read(client, entered)).toMatchObject({ status: 'TRIGGERED' });
    await kill(true);
  });
  await kill(false);
  expect(await read(client, entered)).toMatchObject({ status: 'ARMED', triggerPrice: null });
  await market.print(symbol, 100, 24_000);
  expect(await sent(client, entered)).toEqual(['0/100@23900 REJECTED', '0/100@23900 OPEN']);
});

test('none outlives its account', async () => {
  const { symbol } = await scene();
  const client = await market.account({ cash: 0 });
  const entered = await enter(client, stop(symbol));
  for (const act of ['close', 'reopen']) {
    await ok(market.lenh.ops.post(`/v1/admin/accounts/${client.account}/${act}`));
  }
  expect(await read(client, entered)).toMatchObject({
    status: 'CANCELLED',
    reason: 'ACCOUNT_CLOSED',
  });
});

test('they outlast the close, a move to another venue, and a kill switch at the open', async () => {
  const { symbol, client } = await scene('14:50');
  await refused(client.post(PATH, stopLoss(symbol, { until: await inDays(0) })), 'MARKET_CLOSED');
  const atMarket = await enter(client, stopLoss(symbol, AT_MARKET));
  const offTick = await enter(client, stopLoss(symbol, { price: 23_950 }));
  const terms = { kind: 'MULTI_DAY', symbol, side: 'SELL', quantity: 100, price: 26_000 };
  const daily = await enter(client, { ...terms, until: await inDays(10) });
  await market.lenh.list([{ symbol, venue: 'UPCOM', effective: atMarket.until }]);
  await kill(true);
  await market.nextDay('09:10');
  await kill(false);
  await market.at('09:30');
  await market.print(symbol, 100, 24_000);
  expect(await sent(client, atMarket)).toEqual(['0/100@21300 OPEN']);
  expect(await sent(client, offTick)).toEqual(['0/100@24000 OPEN']);
  expect(await sent(client, daily)).toEqual(['0/100@26000 OPEN']);
});
