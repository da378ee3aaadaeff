import { actionsOn } from '../corporate-actions/scene.js';
import { ok } from '../support/index.js';
import { RICH, sharedMarket } from '../support/market.js';
import { Bot, expectError } from './bot.js';
import { Listener } from './listener.js';

const market = sharedMarket();
const logIn = async (funds = {}) =>
  (await Bot.open(market.lenh, { cash: RICH, feePpm: 0, ...funds })).logIn();
const secondsAt = (time, day = '01') => Date.parse(`2026-06-${day}T${time}:00+07:00`) / 1000;

test('gives trades, quotes, closes and candles', async () => {
  const symbol = await market.symbol({ venue: 'HNX' });
  const bot = await logIn();
  const price = (path) => ok(bot.get(`/price/${symbol}/${path}`));
  await market.at('09:20');
  await market.print(symbol, 100, 25_000);
  await market.print(symbol, 5, 23_000);
  await market.at('09:26');
  await market.street('SELL', symbol, 500, 26_000, '999F000001');
  await market.street('BUY', symbol, 300, 26_000);

  const first = await price('trades?boardId=G1&limit=1');
  const totals = { totalVolumeTraded: 40, openPrice: 25, avgPrice: 25.75 };
  const last = { matchPrice: 26, matchQtty: 30, time: '2026-06-01 09:26:00.000', ...totals };
  expect(first.trades).toMatchObject([last]);
  expect(
    await price(`trades?boardId=G1&limit=1&nextPageToken=${first.nextPageToken}`),
  ).toMatchObject({
    trades: [{ matchPrice: 25, totalVolumeTraded: 10 }],
    nextPageToken: '',
  });
  const early = await price(`trades?order=ASC&from=${secondsAt('09:00')}&to=${secondsAt('09:20')}`);
  expect(early.trades).toMatchObject([{ boardId: 'G1' }, { boardId: 'G4', matchPrice: 23 }]);
  expect((await price('foreign-trading')).foreigners).toMatchObject([
    { sellVolume: 300, totalSellTradedAmount: 7_800_000, transactTime: '022600000' },
  ]);
  expect((await price('quotes/latest?boardId=G1')).quotes).toMatchObject([
    { marketId: 'STX', offer: [{ price: 26, quantity: 20 }] },
  ]);
  await expectError(bot.get(`/price/${symbol}/trades?from=0&to=90000`), 400, 'INPUT_INVALID');
  await expectError(bot.get('/price/NOPE/trades'), 400, 'SYMBOL_NOT_EXIST');

  await market.nextDay('09:20');
  expect((await price('close')).prices).toMatchObject([{ closePrice: 26 }]);
  expect((await price('trades/latest')).trades).toMatchObject([last, { boardId: 'G4' }]);
  await market.print(symbol, 200, 27_000);
  const candles = (query) => ok(bot.get(`/price/ohlc?type=STOCK&symbol=${symbol}&${query}`));
  expect(await candles(`resolution=5&from=0&to=${secondsAt('15:00')}`)).toMatchObject({
    t: [secondsAt('09:20'), secondsAt('09:25')],
    v: [100, 300],
  });
  const days = { o: [25, 27], h: [26, 27], l: [25, 27], c: [26, 27], v: [400, 200], nextTime: 0 };
  const midnights = [secondsAt('00:00'), secondsAt('00:00', '02')];
  expect(await candles('resolution=1D')).toEqual({ t: midnights, ...days });
  expect(await candles('resolution=1w')).toMatchObject({ t: [midnights[0]], c: [27], v: [600] });
  expect((await candles('resolution=1h')).t[0]).toBe(secondsAt('09:00'));

  const daily = (query) => market.lenh.ops.get(`/v1/instruments/${symbol}/daily-candles${query}`);
  expect((await ok(daily(''))).items).toEqual([
    { date: '2026-06-01', open: 25_000, high: 26_000, low: 25_000, close: 26_000, volume: 400 },
    { date: '2026-06-02', open: 27_000, high: 27_000, low: 27_000, close: 27_000, volume: 200 },
  ]);
  expect((await ok(daily('?from=2026-06-02'))).items).toHaveLength(1);
  expect((await daily('?from=2025-01-01')).body.code).toBe('INVALID_REQUEST');
});

test('gives instruments, working dates and the session', async () => {
  const symbol = await market.symbol({ venue: 'UPCOM' });
  const bot = await logIn();
  expect(await ok(bot.get('/instruments?symbol=&marketId=UPX&indexName='))).toMatchObject({
    data: [{ symbol, securityGroupId: 'ST' }],
    total: 1,
    page: 1,
  });
  expect((await ok(bot.get(`/market/instruments?symbol=${symbol},NOPE&page=2`))).data).toEqual([]);
  const { workingDates } = await ok(bot.get('/market/working-dates'));
  expect(workingDates.slice(3, 5)).toEqual(['2026-06-05', '2026-06-08']);
  expect(workingDates).not.toContain('2026-09-02');
  await market.at('13:05');
  expect(await ok(bot.get('/market/trading-session?tscProdGrpId=STO'))).toMatchObject({
    tradingSessions: [{ eventId: 'AW9', tradingSessionId: '40' }],
  });
  await expectError(market.lenh.as(null).get('/instruments'), 401, 'OA-401');
});

test('reads a position by its id, and closes one in futures', async () => {
  const symbol = '41I1H3000';
  const query = 'marketType=DERIVATIVE';
  await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
  const share = await market.symbol();
  const [bot, stranger] = [await logIn({ futures: true, shares: { [share]: 100 } }), await logIn()];
  await market.lenh.transfer(bot.account, { collateral: 200_000_000 });
  const listener = await Listener.of(bot, { 'order.DERIVATIVE': [], 'position.DERIVATIVE': [] });
  await ok(bot.place({ symbol, price: 1900, quantity: 2 }, query));
  await market.street('SELL', symbol, 2, 1900);
  const [shares, { id }] = (await ok(bot.get('positions'))).positions;
  const { data } = await ok(bot.get(`/accounts/positions/${id}?${query}`));
  expect(data).toMatchObject({ symbol, status: 'OPEN', accumulateQuantity: 2, closedQuantity: 0 });
  expect(await ok(bot.get(`/positions/${id}`))).toEqual(data);

  const close = (trader, it = id) => trader.post(`/accounts/positions/${it}/close`);
  await expectError(stranger.get(`/positions/${id}`), 400, 'RESOURCE_NOT_FOUND');
  await expectError(close(stranger), 400, 'RESOURCE_NOT_FOUND');
  await expectError(close(bot, shares.id), 400, 'INPUT_INVALID');
  const tokenless = Object.assign(bot.at(market.lenh), { token: null });
  await expectError(close(tokenless), 401, 'INVALID_TRADING_TOKEN');
  const answers = await Promise.all([close(bot), close(bot), bot.post(`positions/${id}/close`)]);
  expect(answers.filter(({ status }) => status === 200)).toMatchObject([
    { body: { side: 'NS', orderType: 'LO', price: 1767, quantity: 2 } },
  ]);
  await market.street('BUY', symbol, 2, 1767);
  await listener.sees('do', { order: { side: 'NS', orderStatus: 'Filled' } });
  await listener.sees('dp', { position: { id, side: 'NB', status: 'CLOSED', closedQuantity: 2 } });
  await expectError(close(bot), 400, 'INPUT_INVALID');
});

test('follows the version header', async () => {
  const symbol = await market.symbol();
  const bot = await logIn();
  const [older, newer] = [{ version: '2026-07-22' }, { version: '2027-01-01' }];
  const order = { symbol, side: 'NB', orderType: 'LO', price: 25_000, quantity: 100 };
  const { id } = await ok(bot.post('orders', order, newer));
  expect(id).toMatch(/^\d+$/);
  expect(await ok(bot.get(`orders/${id}`, older))).toHaveProperty('reports');
  expect(await ok(bot.get(`orders/${id}`, newer))).not.toHaveProperty('reports');
  expect((await ok(bot.get('orders', older))).orders).toMatchObject([{ id: Number(id) }]);
  await expectError(bot.get('orders', newer), 400, 'INPUT_INVALID');
  const page = await ok(bot.get('orders?pageIndex=0&pageSize=5', newer));
  expect(page.orders).toMatchObject([{ id }]);
  await expectError(bot.post('orders', order, { version: 'two' }), 401, 'OA-401');
  expect(await ok(bot.request('DELETE', `orders/${id}`, undefined, newer))).toMatchObject({ id });
});

test("gives an account's corporate actions", async () => {
  const actions = actionsOn(market);
  const symbol = await market.symbol();
  const bot = await logIn({ shares: { [symbol]: 1000 } });
  const [exDate, recordDate, payDate] = await actions.days(1, 2, 5);
  const terms = { cash: { perShare: 1000, payDate }, shares: { ratio: '5:3' } };
  await actions.enter({ symbol, exDate, ...terms });
  await actions.on(exDate);
  const common = { symbol, caStatus: 'pending', recordDate, holdingQuantity: 1000 };
  expect(await ok(bot.get('corporate-action-history'))).toMatchObject({
    pagination: { totalRecords: 2 },
    data: {
      cashDividend: [{ ...common, processDate: payDate, dividendValue: 1000, netAmount: 950_000 }],
      stockDividend: [{ ...common, ratio: '5/3', receivedQuantity: 600 }],
    },
  });
  const count = async (query) =>
    (await ok(bot.get(`corporate-action-history?${query}`))).pagination.totalRecords;
  const filters = ['caType=cashDividend', 'caStatus=completed', `fromDate=${payDate}`];
  expect(await Promise.all(filters.map(count))).toEqual([1, 0, 0]);
});

test('a stop whose category was left out is refused, and not sent to the book', async () => {
  await market.at('09:30');
  const symbol = await market.symbol();
  const bot = await (await Bot.open(market.lenh, { cash: 10_000_000 })).logIn();
  const slip = bot.place({ symbol, stopPrice: 26_000, conditionOperator: '>=' });
  const { body } = await expectError(slip, 400, 'INPUT_INVALID');
  expect(body.message).toContain('needs orderCategory STOP or OCO');
  const plain = await ok(bot.place({ symbol, stopPrice: 0 }));
  expect((await ok(bot.get('orders'))).orders).toMatchObject([{ id: plain.id }]);
});
