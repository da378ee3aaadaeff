// Buys without crossing the spread: joins the best bid, and follows it up to a limit.
// Given a STOP, it leaves a stop behind that sells what it bought if the price falls that far.
//
//   LENH_KEY=... node examples/bot.js SYMBOL QUANTITY LIMIT [STOP]
//
// LENH_KEY is a client key, such as the one that `npm start` prints. LENH_URL names another lenh.
import { Lenh, LenhError } from 'lenh/client';

const DONE = ['FILLED', 'CANCELLED', 'REPLACED', 'EXPIRED', 'REJECTED'];

const [symbol, ...figures] = process.argv.slice(2);
const [quantity, limit, stopPrice] = figures.map(Number);
const { LENH_KEY: key, LENH_URL: url = 'http://127.0.0.1:3000' } = process.env;
if (!key || !symbol || !(quantity > 0 && limit > 0)) {
  console.error('Usage: LENH_KEY=... node examples/bot.js SYMBOL QUANTITY LIMIT [STOP]');
  process.exit(1);
}

const lenh = new Lenh({ url, key });
const account = lenh.account((await lenh.get('/v1/me')).accounts[0]);

const { reference } = await lenh.get('/v1/instruments/{symbol}', { path: { symbol } });
const { bids } = await lenh.get('/v1/instruments/{symbol}/board', { path: { symbol } });
let target = Math.min(bids[0]?.price ?? reference, limit);

// Noted before the order is placed, so that the stream misses nothing about it.
const { lastEventId } = await account.read();
const first = await account.place({ symbol, side: 'BUY', type: 'LO', quantity, price: target });
console.log(`Bidding ${target} for ${quantity} ${first.symbol}`);

// An amend replaces an order, so one purchase is a chain of them.
const chain = new Map([[first.id, first]]);
const working = () => [...chain.values()].find(({ status }) => !DONE.includes(status));

async function chase() {
  const order = working();
  if (!order || order.pending || order.price >= target) return;
  try {
    const { price } = await account.amend(order.id, { price: target });
    console.log(`Raised the bid to ${price}`);
  } catch (error) {
    // It may just have been filled, or the phase may allow no change. The next event tries again.
    if (!(error instanceof LenhError && error.status === 422)) throw error;
    console.log(`Not raised: ${error.message}`);
  }
}

async function watchTheBoard(boards) {
  for await (const { type, data } of boards) {
    if (type !== 'board' || data.lot !== 'ROUND' || data.bids.length === 0) continue;
    target = Math.min(data.bids[0].price, limit);
    await chase();
  }
}

async function watchTheOrders() {
  for await (const { type, data } of account.events({ after: lastEventId })) {
    if (type === 'trade' && chain.has(data.orderId)) {
      console.log(`Bought ${data.quantity} at ${data.price}`);
    }
    if (type !== 'order' || !(chain.has(data.id) || chain.has(data.replaces))) continue;
    chain.set(data.id, data);
    if (!working() && data.status !== 'REPLACED') return;
    if (data.cause === 'ACCEPTED') await chase();
  }
}

const boards = lenh.marketEvents({ symbols: [symbol] });
await Promise.all([watchTheBoard(boards), watchTheOrders().finally(boards.close)]);
const bought = [...chain.values()].reduce((sum, { filled }) => sum + filled, 0);
console.log(`Done: ${bought} of ${quantity}`);

if (stopPrice && bought > 0) {
  // Shares can be sold only once they have settled, so the stop has to last some days.
  const { tradingDay } = await lenh.get('/v1/market');
  const until = new Date(Date.parse(tradingDay) + 30 * 86_400_000).toISOString().slice(0, 10);
  const terms = { symbol, side: 'SELL', quantity: bought, stopPrice, until };
  await account.placeConditional({ kind: 'STOP', when: '<=', type: 'MTL', ...terms });
  console.log(`Left a stop at ${stopPrice} until ${until}`);
}
