// A second account of futures, from the rulebook alone, which tries every fill one contract at a time.

const POINT = 10_000;
const CONTRACTS = {
  '41I1GC000': { floor: 17_670, ceiling: 20_330, rate: 0.17, fee: 5250 },
  '41I1H3000': { floor: 17_670, ceiling: 20_330, rate: 0.17, fee: 5250 },
  '41B5H3000': { floor: 102_428, ceiling: 108_762, rate: 0.025, fee: 7050 },
};

export const limitsOf = (symbol) => CONTRACTS[symbol];

/** An order has one set of `terms`, or two during an amend. Their quantities include what is filled. */
export function newBook(taxed) {
  return { taxed, collateral: 0, realised: 0, held: {}, orders: [] };
}

/** The prices at the two ends of what an order's next contract can trade at. */
export function pricesFor({ symbol, side, filled, terms }) {
  const { floor, ceiling } = CONTRACTS[symbol];
  const ends = terms
    .filter(({ quantity }) => quantity > filled)
    .flatMap(({ price }) =>
      side === 'BUY' ? [floor, price ?? ceiling] : [price ?? floor, ceiling],
    );
  return ends.length > 0 ? [Math.min(...ends), Math.max(...ends)] : [];
}

export function afterFill(book, order, price) {
  const { rate, fee } = CONTRACTS[order.symbol];
  const { net, average } = book.held[order.symbol] ?? { net: 0, average: 0 };
  const step = order.side === 'BUY' ? 1 : -1;
  const closes = net * step < 0;
  const value = order.value + price * POINT;
  const taxOn = (sum) => (book.taxed ? Math.round((sum * rate) / 2000) : 0);
  const size = Math.abs(net);
  const position = {
    net: net + step,
    average: closes ? average : (average * size + price) / (size + 1),
  };
  return {
    ...book,
    collateral: book.collateral - fee - taxOn(value) + taxOn(order.value),
    realised: book.realised + (closes ? step * (average - price) * POINT : 0),
    held: { ...book.held, [order.symbol]: position },
    orders: book.orders.map((it) => (it === order ? { ...it, value, filled: it.filled + 1 } : it)),
  };
}

function slackOf({ collateral, realised, held }) {
  let slack = collateral + Math.min(0, realised);
  for (const symbol in held) {
    slack -= Math.abs(held[symbol].net) * held[symbol].average * POINT * CONTRACTS[symbol].rate;
  }
  return slack;
}

/** The least that is left beyond the margin, now or after any sequence of fills. */
export function leastSlack(book) {
  let least = slackOf(book);
  for (const order of book.orders) {
    for (const price of pricesFor(order)) {
      least = Math.min(least, leastSlack(afterFill(book, order, price)));
    }
  }
  return least;
}
