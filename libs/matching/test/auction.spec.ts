import fc from 'fast-check';
import { segmentOf, tickDown, tickUp } from '#market';
import { AUCTION_BOOKS, AUCTION_LIMITS } from './auction-books.js';
import { accountOf, Floor, instant, listing } from './harness.js';
import { naiveAuction } from './naive-auction.js';

function openingAuction(orders, changes) {
  const floor = new Floor('09:00', changes);
  for (const { side, quantity, price } of orders) floor.place(side, quantity, price ?? 'ATO');
  const { expected, bids, asks } = floor.board();
  floor.at('09:15');
  const reports = floor.reports.filter(({ is }) => is === 'TRADE');
  expect(reports.map(({ price }) => price)).toEqual(reports.map(() => expected.price));
  const trades = reports.map(({ buy, sell, quantity }) => ({
    buy: buy.id,
    sell: sell.id,
    quantity,
  }));
  return { expected, trades, bids, asks };
}

test.each(AUCTION_BOOKS)('$name', ({ orders, expected, trades, bids, asks }) => {
  expect(openingAuction(orders, AUCTION_LIMITS)).toEqual({ expected, trades, bids, asks });
});

describe.each([
  ['a handful of ticks', { reference: 300 }],
  ['a change of tick', { reference: 10_000, floor: 9930, ceiling: 10_350 }],
  ['a reference at the ceiling', { reference: 25_000, floor: 24_700, ceiling: 25_000 }],
  ['a wide band', { reference: 50_000 }],
])('against brute force over every tick, with %s', (_, changes) => {
  const listed = listing(changes);
  const { ticks } = segmentOf(listed);
  const prices = [listed.floor];
  while (prices.at(-1) < listed.ceiling) prices.push(tickUp(ticks, prices.at(-1)));
  const limits = [listed.floor, listed.ceiling, tickDown(ticks, listed.ceiling)];
  const order = fc.record({
    side: fc.constantFrom('BUY', 'SELL'),
    quantity: fc.constantFrom(100, 100, 200, 300, 700),
    price: fc.oneof(fc.constantFrom(null, null, ...limits), fc.constantFrom(...prices)),
  });

  test('the price, the trades and the board agree', () => {
    const agree = fc.property(fc.array(order, { minLength: 1, maxLength: 12 }), (orders) => {
      const entered = orders.map((each, at) => ({ ...each, id: at + 1, rest: each.quantity }));
      const naive = naiveAuction(entered, listed, listed.reference);
      expect(openingAuction(orders, changes)).toEqual(naive);
    });
    fc.assert(agree, { seed: 20_250_505, numRuns: 750 });
  });
});

test.each([
  [25_020, 25_000],
  [25_025, 25_050],
])('a reference of %i, between ticks, gives the price %i', (reference, price) => {
  const orders = ['BUY', 'SELL'].map((side) => ({ side, quantity: 100 }));
  expect(openingAuction(orders, { reference }).expected).toEqual({ price, quantity: 100 });
});

test('a bond auction spans a trillion ticks', () => {
  const floor = new Floor('14:30', { venue: 'HNX', kind: 'BOND', reference: 100_003 });
  floor.buy(5, 1e12);
  floor.sell(5, 1);
  floor.sell(5, 100_003);
  expect(floor.at('14:45')).toEqual(['TRADE 1x2 5@100002', 'ENDED 3 EXPIRED']);
});

test('an ATO’s rest expires at the boundary itself, and an LO carries on', () => {
  const floor = new Floor('09:05');
  floor.buy(300, 'ATO');
  floor.sell(100, 25_100);
  floor.buy(100, 24_000);
  expect(floor.at('10:00')).toEqual(['TRADE 1x2 100@25100', 'ENDED 1 EXPIRED']);
  expect(floor.reports.map(({ at }) => at)).toEqual([instant('09:15'), instant('09:15')]);
  expect(floor.board()).toMatchObject({ expected: null, bids: [{ price: 24_000, quantity: 100 }] });
});

test('each book’s closing auction starts from its own last price', () => {
  const floor = new Floor('14:00');
  for (const side of ['BUY', 'SELL']) floor.place(side, 100, 26_000);
  floor.at('14:30');
  for (const side of ['BUY', 'SELL']) floor.place(side, 100, 'ATC');
  floor.buy(10, 26_500);
  floor.sell(10, 24_000);
  expect(floor.at('14:45')).toEqual(['TRADE 3x4 100@26000', 'TRADE 5x6 10@25000 ODD']);
});

test('nothing is cancelled or amended in an auction, not even an order carried in', () => {
  const floor = new Floor('14:29:59.999');
  floor.buy(200, 25_000);
  floor.at('14:30');
  expect(floor.cancel(1)).toEqual(['CHANGE_REFUSED 1 CHANGE_NOT_ALLOWED']);
  expect(floor.amend(1, 100, 25_000)).toEqual(['CHANGE_REFUSED 1 CHANGE_NOT_ALLOWED']);
});

describe('one account on both sides', () => {
  const same = { account: accountOf(7) };

  test('is rejected in an auction, across lots too', () => {
    const floor = new Floor('09:00');
    floor.buy(100, 'ATO', same);
    expect(floor.sell(100, 26_000, same)).toEqual(['REJECTED 2 OPPOSITE_ORDER']);
    expect(floor.sell(10, 26_000, same)).toEqual(['REJECTED 3 OPPOSITE_ORDER']);
    expect(floor.buy(100, 24_000, same)).toEqual(['ACCEPTED 4']);
  });

  test('is allowed against orders carried in', () => {
    const floor = new Floor('09:00');
    floor.buy(100, 24_000, same);
    floor.at('14:00');
    floor.buy(100, 24_000, same);
    floor.at('14:30');
    expect(floor.sell(100, 'ATC', same)).toEqual(['ACCEPTED 3']);
    expect(floor.buy(100, 'ATC', same)).toEqual(['REJECTED 4 OPPOSITE_ORDER']);
  });

  test('is rejected against an earlier PCA round’s order, until that is gone', () => {
    const floor = new Floor('09:20', { status: 'RESTRICTED' });
    floor.buy(100, 24_000, same);
    floor.at('09:31');
    expect(floor.sell(100, 26_000, same)).toEqual(['REJECTED 2 OPPOSITE_ORDER']);
    floor.cancel(1);
    expect(floor.sell(100, 26_000, same)).toEqual(['ACCEPTED 3']);
  });
});
