import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { request as secureRequest } from 'node:https';
import { json } from 'node:stream/consumers';
import { makeCertificate } from '../support/certificate.js';
import { metricOf } from '../support/cluster.js';
import { eventually, ok, OPS_KEY, startGateway } from '../support/index.js';
import { RICH, sharedMarket } from '../support/market.js';
import { Bot } from './bot.js';
import { Listener, proofOf } from './listener.js';

const market = sharedMarket({ shards: 2 });
const logIn = async (funds = {}, terms = {}) =>
  (await Bot.open(market.lenh, { cash: RICH, feePpm: 0, ...funds }, terms)).logIn();
const refusal = (code) => ({ action: 'error', code, message: expect.stringMatching(/\w/) });
const open = () => metricOf(market.lenh, 'lenh_open_streams{kind="dnse"}');
const secondsAt = (time) => Date.parse(`2026-06-01T${time}:00+07:00`) / 1000;

test('tells of an auction, the session and a halt', async () => {
  const symbol = await market.symbol();
  const listener = await Listener.of(await logIn(), {
    'expected_price.G1': [symbol],
    'session.STO.G1': [],
    'security_definition.G1': [symbol],
    'tick.*': [],
  });
  await market.at('09:01');
  await listener.sees('s', { marketId: 'STO', eventId: 'AA1', tradingSessionId: '10' });
  await market.print(symbol, 300, 25_100);
  await listener.sees('e', { symbol, expectedTradePrice: 25.1, expectedTradeQuantity: 30 });
  await market.at('09:20');
  await listener.sees('s', { eventId: 'BB1', time: '2026-06-01T02:15:00.000Z' });
  await listener.sees('t', { symbol, matchQtty: 30, tradingSessionId: '10' });
  await market.lenh.list([{ symbol, status: 'HALTED' }]);
  await listener.sees('sd', { symbol, securityStatus: 'HALT', basicPrice: 25, floorPrice: 23.25 });
  expect(listener.all('sd')).toHaveLength(1);
  // While anyone listens, the next listener could be sent a trade from just before it came.
  listener.socket.close();
  await eventually(async () => (await open()) === 0);
});

test("streams ticks, quotes, candles and foreign trading, with the day's earlier trades counted", async () => {
  const [symbol, other] = [await market.symbol({ foreignRoom: 9000 }), await market.symbol()];
  await market.print(symbol, 100, 25_000);
  const names = ['tick.G1', 'tick.G7', 'tick_extra.G1', 'top_price.G1', 'foreign.G1'];
  const candles = ['ohlc.1D', 'ohlc_closed.1'];
  const channels = Object.fromEntries([...names, ...candles].map((name) => [name, [symbol]]));
  const listener = await Listener.of(await logIn(), channels, 'msgpack');
  await market.print(other, 100, 25_000);
  await market.print(symbol, 7, 24_000);
  await market.street('SELL', symbol, 500, 26_000);
  await market.street('BUY', symbol, 300, 26_000, '998F000001');

  expect(await listener.sees('t')).toEqual({
    T: 't',
    marketId: 'STO',
    boardId: 'G1',
    isin: '',
    symbol,
    time: { Seconds: secondsAt('09:20'), Nanos: 0 },
    matchPrice: 26,
    matchQtty: 30,
    totalVolumeTraded: 40,
    grossTradeAmount: 0.0103,
    openPrice: 25,
    highestPrice: 26,
    lowestPrice: 25,
    tradingSessionId: '40',
  });
  await listener.sees('te', { avgPrice: 25.75 });
  await listener.sees('q', { bid: [], offer: [{ price: 26, qtty: 20, quantity: 20 }] });
  const bought = { buyVolume: 300, totalBuyTradedAmount: 7_800_000, totalSellVolume: 0 };
  await listener.sees('f', { ...bought, foreignerBuyPossibleQuantity: 8700 });
  const figures = { open: 25, high: 26, low: 25, close: 26, volume: 400 };
  await listener.sees('b', { resolution: '1D', time: secondsAt('00:00'), ...figures });
  expect(listener.all('bc')).toEqual([]);

  await market.at('09:22');
  await listener.sees('bc', { resolution: '1', time: secondsAt('09:20'), ...figures });
  const left = await listener.subscribe('tick.G1.msgpack', [symbol], 'unsubscribe');
  expect(left).toMatchObject({ action: 'unsubscribed' });
  await market.street('BUY', symbol, 200, 26_000);
  await listener.sees('b', { volume: 600 });
  await listener.sees('te', { totalVolumeTraded: 60 });
  expect([listener.all('t').length, listener.all('bc').length]).toEqual([1, 1]);
});

test('a key hears of its own orders and positions only, on any gateway and under TLS', async () => {
  const { cert, key } = makeCertificate();
  const env = { ...market.lenh.env, LENH_TLS_CERT: cert, LENH_TLS_KEY: key };
  const secure = await startGateway({ env });
  await market.at('09:22');
  const trust = { ca: readFileSync(cert) };
  const symbol = await market.symbol();
  const [bot, stranger] = [await logIn({ shares: { [symbol]: 100 } }), await logIn()];
  const channels = { 'order.STOCK': [], 'position.STOCK': [] };
  const listener = await Listener.of(bot.at(secure), channels, 'json', trust);
  await ok(stranger.place({ symbol, price: 24_000 }));
  const { id } = await ok(bot.place({ symbol, side: 'NS', orderType: 'MTL', price: 0 }));
  const order = { id, orderStatus: 'Filled', averagePrice: 24_000 };
  const streamed = await listener.sees('eo', { action: 'order_update', order });
  const { createdDate, modifiedDate, ...rest } = streamed.order;
  expect(await ok(bot.get(`orders/${id}`))).toMatchObject(rest);
  expect([createdDate, modifiedDate]).toEqual(Array(2).fill('2026-06-01T02:22:00.000Z'));
  const position = { symbol, status: 'CLOSED', closedQuantity: 100, averageClosePrice: 24_000 };
  await listener.sees('ep', { position });
  expect(JSON.stringify(listener.frames)).not.toContain(stranger.account);

  // A client that offers some other upgrade is served as if it had not.
  const headers = { authorization: `Bearer ${OPS_KEY}`, connection: 'upgrade', upgrade: 'h2c' };
  for (const [send, { url }] of [
    [request, market.lenh],
    [secureRequest, secure],
  ]) {
    const sent = send(`${url}/v1/admin/keys`, { method: 'POST', headers, ...trust });
    const [response] = await once(sent.end('{"role":"STAFF","name":"java"}'), 'response');
    expect(await json(response)).toMatchObject({ key: expect.any(String) });
  }
  await secure.stop();
  await listener.closed;
});

test('refuses a wrong, stale or repeated proof, and anything before one', async () => {
  const bot = await logIn();
  const used = proofOf(bot, { at: Date.now() - 200_000 });
  expect(await (await Listener.welcomed(bot)).ask(used)).toMatchObject({ action: 'auth_success' });
  const messages = [
    used,
    proofOf(bot, { secret: 'wrong' }),
    proofOf(bot, { at: Date.now() - 400_000 }),
    { ...proofOf(bot), api_key: 'nobody' },
    { action: 'auth' },
    { action: 'subscribe', channels: [{ name: 'order.STOCK.json' }] },
    null,
  ];
  for (const message of messages) {
    const listener = await Listener.welcomed(bot);
    expect(await listener.ask(message)).toEqual(refusal('AUTH_FAILED'));
    expect(await listener.closed).toBe(1008);
  }
  const [error] = await once(new Listener(market.lenh.url, 'xml').socket, 'error');
  expect(error.message).toContain('400');
});

test('bounds connections and messages, and cuts off a key that ends', async () => {
  const bot = await logIn();
  const [listener, ...others] = await Promise.all(
    Array.from({ length: 10 }, () => Listener.of(bot)),
  );
  const eleventh = await Listener.welcomed(bot);
  expect(await eleventh.ask(proofOf(bot))).toEqual(refusal('MAX_CONNECTIONS_EXCEEDED'));
  for (const [name, symbols] of [['market_index.VN30'], ['tick.G1', ['NOPE']], ['ohlc.1'], [7]]) {
    expect(await listener.subscribe(name, symbols)).toMatchObject(refusal('SUBSCRIBE_FAILED'));
  }
  expect(await listener.ask({ action: 'dance' })).toEqual(refusal('INVALID_MESSAGE'));
  expect(await listener.ask({ action: 'ping' })).toEqual({ action: 'pong' });
  listener.send({ action: 'ping', padding: 'x'.repeat(70_000) });
  expect(await listener.closed).toBe(1009);

  await ok(market.lenh.ops.delete(`/v1/admin/keys/${bot.credentials.id}`));
  await Promise.all(others.map(({ closed }) => closed));
  expect(await (await Listener.welcomed(bot)).ask(proofOf(bot))).toEqual(refusal('AUTH_FAILED'));
});

test('drops a reader that takes nothing', async () => {
  const listener = await Listener.of(await logIn({}, { readsPerSecond: null }));
  const before = await open();
  listener.socket.pause();
  // Each name comes back twice in its refusal, which fills the buffers quickly.
  const channels = Array(200).fill({ name: 'ế'.repeat(100) });
  for (let sent = 0; sent < 200; sent += 1) listener.send({ action: 'subscribe', channels });
  await eventually(async () => (await open()) < before);
});
