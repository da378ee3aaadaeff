import { eventually, ok } from '../support/index.js';
import { RICH, sharedMarket } from '../support/market.js';
import { Bot, expectError } from './bot.js';
import { Listener } from './listener.js';

const market = sharedMarket({ clock: '2026-06-01T09:20:00+07:00' });
const logIn = async (funds) => (await Bot.open(market.lenh, { feePpm: 0, ...funds })).logIn();
const STOP = 'marketType=STOCK&orderCategory=STOP';

const stopLoss = (symbol, terms = {}) => ({
  symbol,
  side: 'NS',
  orderType: 'MTL',
  price: 0,
  quantity: 4000,
  stopPrice: 24_000,
  conditionOperator: '<=',
  durationType: 'GTD',
  durationDateTime: '2026-06-10T08:00:00.000Z',
  ...terms,
});

test('a bot reads candles, buys on margin, sees its fill, leaves a stop and sees it fire', async () => {
  const symbol = await market.symbol();
  await ok(market.lenh.ops.put('/v1/admin/margin-list', [{ symbol, loanPpm: 500_000 }]));
  await market.print(symbol, 100, 25_000);
  const bot = await logIn({ cash: 50_000_000, credit: { marginLimit: RICH } });

  const { c } = await ok(bot.get(`/price/ohlc?symbol=${symbol}&type=STOCK&resolution=1D`));
  const price = c.at(-1) * 1000;
  const channels = { 'tick.G1': [symbol], 'order.STOCK': [], 'position.STOCK': [] };
  const listener = await Listener.of(bot, channels, 'msgpack');
  const { loanPackages } = await ok(bot.get(`loan-packages?marketType=STOCK&symbol=${symbol}`));
  const { id: loanPackageId } = loanPackages.find(({ initialRate }) => initialRate === 0.5);
  const power = `ppse?symbol=${symbol}&price=${price}&loanPackageId=${loanPackageId}`;
  const { qmaxBuy: quantity } = await ok(bot.get(power));
  await expectError(bot.place({ symbol, price, quantity }), 400, 'PURCHASING_POWER_NOT_ENOUGH');
  const { id } = await ok(bot.place({ symbol, price, quantity, loanPackageId }));
  await market.street('SELL', symbol, 4000, 25_000);
  await listener.sees('eo', { order: { id, loanPackageId, orderStatus: 'Filled' } });
  await listener.sees('ep', { position: { loanPackageId, openQuantity: 4000, tradeQuantity: 0 } });
  expect((await ok(bot.get('balances'))).stock.totalDebt).toBe(50_000_000);

  const { status, body: stop } = await bot.post(`orders?${STOP}`, stopLoss(symbol));
  expect(status).toBe(201);
  expect(stop).toMatchObject({ ...stopLoss(symbol), orderStatus: 'New', orderCategory: 'STOP' });
  expect(stop.id).toHaveLength(20);
  await market.lenh.clock('2026-06-03T13:05:00+07:00');
  await listener.sees('ep', { position: { tradeQuantity: 4000 } });
  await market.street('BUY', symbol, 4000, 23_900);
  await market.print(symbol, 100, 24_000);

  const { order } = await listener.sees('eo', { order: { side: 'NS', orderStatus: 'Filled' } });
  await listener.sees('t', { matchPrice: 23.9, matchQtty: 400 });
  await listener.sees('ep', { position: { status: 'CLOSED', averageClosePrice: 23_900 } });
  const fired = { id: stop.id, orderStatus: 'Activated', externalOrderId: order.id };
  expect(await ok(bot.get(`orders?${STOP}`))).toMatchObject({ orders: [fired], totalRecords: 1 });
  await expectError(bot.delete(`orders/${stop.id}?${STOP}`), 400, 'CO-ORD-013');
});

test('a stop is checked, can be cancelled but not amended, and says why it failed', async () => {
  const symbol = await market.symbol();
  const [bot, stranger] = [await logIn({}), await logIn({})];
  const place = (terms) => bot.post(`orders?${STOP}`, stopLoss(symbol, terms));
  const faults = [
    { conditionOperator: '<' },
    { orderType: 'LO' },
    { durationDateTime: '2026-06-03T13:00:00' },
    { durationDateTime: '2027-01-01T00:00:00Z' },
  ];
  for (const terms of faults) await expectError(place(terms), 400, 'CO-ORD-006');
  await expectError(place({ quantity: 150 }), 400, 'INVALID_QUANTITY_LOT');

  const [first, second] = [await ok(place()), await ok(place())];
  await expectError(bot.put(`orders/${first.id}?${STOP}`, { price: 1 }), 400, 'INPUT_INVALID');
  await expectError(stranger.delete(`orders/${first.id}?${STOP}`), 400, 'RESOURCE_NOT_FOUND');
  expect(await ok(bot.delete(`orders/${first.id}`))).toMatchObject({ orderStatus: 'Canceled' });
  await market.print(symbol, 100, 24_000);
  await market.lenh.flush();
  expect(await ok(bot.get(`orders/${second.id}?${STOP}`))).toMatchObject({
    orderStatus: 'Failed',
    error: 'STOCK_NOT_ENOUGH',
    durationDateTime: '2026-06-10T15:00:00.000+07:00',
  });
});

test('a stop ends at the time that it was given, and is refused if it is met already', async () => {
  const symbol = await market.symbol();
  const bot = await logIn({ shares: { [symbol]: 4000 } });
  const place = (terms) => bot.post(`orders?${STOP}`, stopLoss(symbol, terms));
  await expectError(place({ stopPrice: 26_000 }), 400, 'CO-ORD-006');
  const { id } = await ok(place({ durationDateTime: '2026-06-03T13:06:00' }));
  await market.lenh.clock('13:07');
  await market.print(symbol, 100, 24_000);
  expect(await ok(bot.get(`orders/${id}?${STOP}`))).toMatchObject({ orderStatus: 'Expired' });
});

test('an OCO moves to its stop order price, and is only for derivatives', async () => {
  const symbol = '41I1H3000';
  const query = 'marketType=DERIVATIVE&orderCategory=OCO';
  await market.lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 }]);
  const bot = await logIn({ futures: true });
  await market.lenh.transfer(bot.account, { collateral: 200_000_000 });
  const prices = { price: 1950, stopPrice: 1880.5, stopOrderPrice: 1870 };
  const oco = { symbol, side: 'NS', orderType: 'LO', quantity: 1, durationType: 'DAY', ...prices };
  const onShares = { ...oco, symbol: await market.symbol() };
  await expectError(bot.post('orders?orderCategory=OCO', onShares), 400, 'CO-ORD-006');
  const { id, ...placed } = await ok(bot.post(`orders?${query}`, oco));
  expect(placed).toMatchObject({ ...oco, orderStatus: 'New', marketType: 'DERIVATIVE' });
  await market.print(symbol, 1, 1880);
  const { externalOrderId } = await eventually(async () => {
    const found = await ok(bot.get(`orders/${id}?${query}`));
    return found.orderStatus === 'Activated' && found;
  });
  expect(await ok(bot.get(`orders/${externalOrderId}`))).toMatchObject({ price: 1870 });
});
