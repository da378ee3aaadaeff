/**
 * Opening auctions of one HOSE stock. The first ten are the worked examples of brokers' guides to
 * the KRX rules. Orders count from 1 in order of entry, and each has an account of its own.
 */
export const AUCTION_LIMITS = { reference: 39_000, ceiling: 41_700, floor: 36_300 };

const list = (text) => (text === '' ? [] : text.split(', '));

/** `300@41650` */
function level(text) {
  const [quantity, price] = text.split('@').map(Number);
  return { price, quantity };
}

/** `SELL 300@41650`, or `BUY 500` for an ATO. */
function order(text) {
  const [side, terms] = text.split(' ');
  const { price = null, quantity } = level(terms);
  return { side, type: price === null ? 'ATO' : 'LO', quantity, price };
}

/** `2x5 200`: order 2 buys 200 from order 5. */
function trade(text) {
  const [buy, sell, quantity] = text.split(/[x ]/).map(Number);
  return { buy, sell, quantity };
}

/** `expected`, `bids` and `asks` are the board just before the uncrossing. */
function book(name, { orders, expected = '', trades = '', bids = '', asks = '' }) {
  return {
    name,
    orders: list(orders).map(order),
    expected: expected === '' ? null : level(expected),
    trades: list(trades).map(trade),
    bids: list(bids).map(level),
    asks: list(asks).map(level),
  };
}

export const AUCTION_BOOKS = [
  book('a ceiling bid entered first ranks ahead of an ATO buy', {
    orders: 'SELL 300@41650, BUY 200@41700, BUY 100@41700, BUY 500, SELL 200@41550',
    expected: '500@41700',
    trades: '2x5 200, 3x1 100, 4x1 200',
    bids: '300@41700',
  }),
  book('a floor offer entered first ranks ahead of an ATO sell', {
    orders: 'SELL 200@36300, SELL 200@36500, SELL 500, BUY 100@36350, BUY 200@36450, BUY 100@36500',
    expected: '400@36300',
    trades: '6x1 100, 5x1 100, 5x3 100, 4x3 100',
    asks: '300@36450, 200@36500',
  }),
  book('ATO orders on both sides meet a ceiling bid', {
    orders: 'BUY 500@41700, BUY 200, SELL 300, BUY 100@41600, SELL 200@41650, SELL 100@41550',
    expected: '600@41700',
    trades: '1x3 300, 1x6 100, 1x5 100, 2x5 100',
    bids: '100@41650, 100@41600',
  }),
  book('the rest of an ATO sell shows at the expected price', {
    orders: 'BUY 100, SELL 500',
    expected: '100@38950',
    trades: '1x2 100',
    asks: '400@38950',
  }),
  book('the rest of an ATO buy shows a tick above the best bid', {
    orders: 'BUY 300, BUY 500@38900, SELL 200',
    expected: '200@39000',
    trades: '1x3 200',
    bids: '100@38950, 500@38900',
  }),
  book('the rest of an ATO sell shows a tick below the best offer', {
    orders: 'BUY 200, SELL 500@39150, SELL 300',
    expected: '200@39000',
    trades: '1x3 200',
    asks: '100@39100, 500@39150',
  }),
  book('ATO buys with no seller show at the reference', {
    orders: 'BUY 100, BUY 200',
    bids: '300@39000',
  }),
  book('balanced ATO orders cross at the reference', {
    orders: 'BUY 100, BUY 200, SELL 300',
    expected: '300@39000',
    trades: '1x3 100, 2x3 200',
  }),
  book('surplus ATO buys lift the price a tick', {
    orders: 'BUY 100, BUY 200, SELL 200',
    expected: '200@39050',
    trades: '1x3 100, 2x3 100',
    bids: '100@39050',
  }),
  book('surplus ATO sells lower the price a tick', {
    orders: 'BUY 100, BUY 200, SELL 500',
    expected: '300@38950',
    trades: '1x3 100, 2x3 200',
    asks: '200@38950',
  }),
  book('an ATO sell reaches down to the lowest bid', {
    orders: 'SELL 100@39150, SELL 200, SELL 300@39000, BUY 400@38000',
    expected: '200@38000',
    trades: '4x2 200',
    bids: '200@38000',
    asks: '300@39000, 100@39150',
  }),
  book('the price can fall where nobody has an order', {
    orders: 'BUY 100@39200, SELL 100@38800',
    expected: '100@39000',
    trades: '1x2 100',
  }),
  book('a price is passed over if its own orders would get nothing', {
    orders: 'BUY 100@39200, SELL 100@38800, SELL 100@39000',
    expected: '100@38950',
    trades: '1x2 100',
    asks: '100@39000',
  }),
  book('with every price passed over, the nearest of them stands', {
    orders: 'BUY 100@39100, BUY 100@39050, SELL 100@39050, SELL 100@39100',
    expected: '100@39050',
    trades: '1x3 100',
    bids: '100@39050',
    asks: '100@39100',
  }),
];
