import { Exchange } from '#matching';
import { Book } from '../src/book.js';
import { Floor, FOREIGNER, listing, SYMBOL } from './harness.js';

const { recordMatch } = Book.prototype;
afterEach(() => (Book.prototype.recordMatch = recordMatch));

/** Two symbols with crossed opening auctions. That of the first fails at its second trade. */
function brokenAuction() {
  const floor = new Floor('09:05');
  floor.send({ do: 'LIST', listing: listing({ symbol: 'XYZ' }) });
  floor.setRoom(1000);
  floor.buy(100, 25_000, { account: FOREIGNER });
  floor.buy(200, 25_000);
  floor.sell(300, 25_000);
  floor.offer({ do: 'START_DEAL', counterparty: '001C000009', advertisement: null });
  floor.buy(100, 25_000, { symbol: 'XYZ' });
  floor.sell(100, 25_000, { symbol: 'XYZ' });
  Book.prototype.recordMatch = function (price, quantity) {
    if (quantity === 200) throw new Error('planted');
    recordMatch.call(this, price, quantity);
  };
  return floor;
}

const OUTCOME = [
  ...[1, 2, 3, 4, 4].map((id) => `ENDED ${id} EXPIRED`),
  'ROOM 1000',
  'FAULT',
  'TRADE 5x6 100@25000',
];

test('a failure at a boundary is undone, and costs only the orders of its symbol', () => {
  const floor = brokenAuction();
  expect(floor.at('09:15')).toEqual(OUTCOME);
  expect(floor.exchange.takeFailures()).toEqual([{ symbol: SYMBOL, error: new Error('planted') }]);
  expect(floor.statement()).toMatchObject({ trades: 0, room: 1000, orders: [] });
  floor.exchange = Exchange.restore(floor.exchange.snapshot());
  floor.sell(100, 25_100);
  expect(floor.buy(100, 25_100)).toEqual(['ACCEPTED 8', 'TRADE 8x7 100@25100']);
});

test('so is one in work that was put off', () => {
  const floor = brokenAuction();
  floor.now += 10 * 60_000;
  expect(floor.send({ do: 'PACE', orders: 1000 })).toEqual(OUTCOME);
});
