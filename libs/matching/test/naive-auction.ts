import { highestPrice, lowestPrice, segmentOf, stepInside, tickUp } from '#market';

export const total = (orders) => orders.reduce((sum, { rest }) => sum + rest, 0);
const on = (orders, side) => orders.filter((order) => order.side === side);
const limitPrices = (orders) => orders.map(({ price }) => price).filter((price) => price !== null);

function givenPrice(orders, side, listing, last) {
  const [buys, sells] = [on(orders, 'BUY'), on(orders, 'SELL')];
  const [bids, asks] = [limitPrices(buys), limitPrices(sells)];
  if (bids.length + asks.length === 0) {
    if (buys.length === 0 || sells.length === 0 || total(buys) === total(sells)) return last;
    return stepInside(listing, last, total(buys) > total(sells) ? 'UP' : 'DOWN');
  }
  if (side === 'BUY') {
    return Math.max(...bids.map((bid) => stepInside(listing, bid, 'UP')), ...asks, last);
  }
  return Math.min(...asks.map((ask) => stepInside(listing, ask, 'DOWN')), ...bids, last);
}

function everyTick(listing) {
  const prices = [];
  const { ticks } = segmentOf(listing);
  for (let at = lowestPrice(listing); at <= highestPrice(listing); at = tickUp(ticks, at)) {
    prices.push(at);
  }
  return prices;
}

function tryPrice(buys, sells, price) {
  const above = total(buys.filter(({ rank }) => rank > price));
  const below = total(sells.filter(({ rank }) => rank < price));
  const [buysAt, sellsAt] = [buys, sells].map((side) =>
    total(side.filter((o) => o.rank === price)),
  );
  const quantity = Math.min(above + buysAt, below + sellsAt);
  const whole = { buys: quantity === above + buysAt, sells: quantity === below + sellsAt };
  const some = { buys: buysAt === 0 || quantity > above, sells: sellsAt === 0 || quantity > below };
  return {
    price,
    quantity,
    clears: quantity > 0 && above <= quantity && below <= quantity,
    fair: (whole.buys && some.sells) || (whole.sells && some.buys),
  };
}

/** The three steps of the rule, word for word, tried at every tick. */
function choosePrice(buys, sells, listing, last) {
  const clearing = everyTick(listing)
    .map((price) => tryPrice(buys, sells, price))
    .filter(({ clears }) => clears);
  const most = Math.max(...clearing.map(({ quantity }) => quantity));
  const first = clearing.filter(({ quantity }) => quantity === most);
  const second = first.some(({ fair }) => fair) ? first.filter(({ fair }) => fair) : first;
  const distance = ({ price }) => Math.abs(price - last);
  const [best] = second.sort((a, b) => distance(a) - distance(b) || b.price - a.price);
  return best ? { price: best.price, quantity: best.quantity } : null;
}

/** The best three levels of one side's orders, showing any ATO or ATC as the board does. */
export function naiveLevels(orders, side, listing, fallback) {
  const live = on(orders, side).filter(({ rest }) => rest > 0);
  const bestFirst = (a, b) => (side === 'BUY' ? b - a : a - b);
  const [best] = limitPrices(live).sort(bestFirst);
  const shown = best ? stepInside(listing, best, side === 'BUY' ? 'UP' : 'DOWN') : fallback;
  const prices = [...new Set(live.map(({ price }) => price ?? shown))].sort(bestFirst);
  return prices.slice(0, 3).map((price) => {
    return { price, quantity: total(live.filter((order) => (order.price ?? shown) === price)) };
  });
}

/** `orders` are `{ id, side, price, rest }` in order of entry, and are left as they are. */
export function naiveAuction(orders, listing, last) {
  const ranked = orders.map((order) => {
    return { ...order, rank: order.price ?? givenPrice(orders, order.side, listing, last) };
  });
  const buys = on(ranked, 'BUY').sort((a, b) => b.rank - a.rank);
  const sells = on(ranked, 'SELL').sort((a, b) => a.rank - b.rank);
  const expected = choosePrice(buys, sells, listing, last);
  const trades = [];
  for (let left = expected?.quantity ?? 0; left > 0;) {
    const [buy, sell] = [buys, sells].map((side) => side.find(({ rest }) => rest > 0));
    const quantity = Math.min(buy.rest, sell.rest);
    trades.push({ buy: buy.id, sell: sell.id, quantity });
    buy.rest -= quantity;
    sell.rest -= quantity;
    left -= quantity;
  }
  const shown = (side) => naiveLevels(ranked, side, listing, expected?.price ?? last);
  return { expected, trades, bids: shown('BUY'), asks: shown('SELL') };
}
