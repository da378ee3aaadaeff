import { dice } from './dice.js';
import { accountOf, Floor } from './harness.js';
import { NaiveBook } from './naive-book.js';

const ROOM = 4000;
const VENUES = {
  HOSE: {
    listed: { reference: 10_000, floor: 9950, ceiling: 10_250 },
    prices: [9950, 9960, 9970, 9980, 9990, 10_000, 10_050, 10_100, 10_150, 10_200, 10_250],
    phases: [
      { from: '09:00', types: ['ATO'], until: '09:15', expires: ({ price }) => price === null },
      { from: '09:15', types: ['MTL'] },
      { from: '14:30', types: ['ATC'], until: '14:45', expires: () => true },
    ],
  },
  HNX: {
    listed: { venue: 'HNX', reference: 4000 },
    prices: [3600, 3700, 3800, 3900, 4000, 4100, 4200, 4300, 4400],
    phases: [
      { from: '09:00', types: ['MTL', 'MOK', 'MAK'] },
      { from: '14:30', types: ['ATC'], until: '14:45', expires: () => true },
    ],
  },
};
const SEEDS = [1, 2, 3, 4, 5, 6];

describe.each(Object.keys(VENUES))('beside a naive book on %s', (venue) => {
  const { listed, prices, phases } = VENUES[venue];

  test.each(SEEDS)('every report and board of a day agrees, with seed %i', (seed) => {
    const { below, pick } = dice(seed);
    const floor = new Floor('09:00', listed);
    const naive = new NaiveBook(floor.listing, ROOM);
    floor.setRoom(ROOM);
    const size = (odd) => (odd ? 1 + below(99) : 100 * (1 + below(pick([3, 3, 30]))));
    const seen = new Set();

    function agree(lines, act) {
      expect(lines).toEqual(naive.answer(act));
      for (const line of lines) seen.add(line.split(' ')[0]);
      for (const lot of ['ROUND', 'ODD']) {
        const { expected = null, bids = [], asks = [] } = floor.board(lot) ?? {};
        expect({ expected, bids, asks }).toEqual(naive.board(lot));
      }
    }

    function place(types) {
      const id = floor.accounts.size + 1;
      const account = below(4) === 0 ? accountOf(id).replace('C', 'F') : accountOf(id);
      const type = below(5) === 0 ? pick(types) : 'LO';
      const price = type === 'LO' ? pick(prices) : null;
      const quantity = size(type === 'LO' && below(5) === 0);
      const terms = { id, account, side: pick(['BUY', 'SELL']), type, quantity, price };
      agree(floor.enter({ do: 'PLACE', ...terms }), () => naive.place(terms));
    }

    function change(order) {
      if (below(3) === 0) return agree(floor.cancel(order.id), () => naive.end(order));
      const repriced = [order.quantity, pick(prices)];
      const terms = pick([repriced, [size(order.quantity < 100), order.price]]);
      agree(floor.amend(order.id, ...terms), () => naive.amend(order, ...terms));
    }

    for (const { from, types, until, expires } of phases) {
      naive.calling = until !== undefined;
      agree(floor.at(from), () => undefined);
      for (let step = 0; step < (naive.calling ? 40 : 500); step += 1) {
        if (!naive.calling && naive.orders.length > 0 && below(3) === 0) change(pick(naive.orders));
        else place(types);
      }
      naive.calling = false;
      if (until) agree(floor.at(until), () => naive.uncross(expires));
    }
    expect([...seen]).toEqual(expect.arrayContaining(['TRADE', 'AMENDED', 'ENDED', 'ROOM']));
  });
});
