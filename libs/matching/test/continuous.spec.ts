import { Exchange } from '#matching';
import { accountOf, DAY, Floor, instant, level, SYMBOL } from './harness.js';

const HNX = { venue: 'HNX' };

describe('limit orders', () => {
  test('a trade is reported in full, at the resting price, after the acceptance', () => {
    const floor = new Floor('10:00');
    floor.sell(100, 25_000);
    floor.buy(100, 25_500);
    const [sell, buy] = [1, 2].map((id) => ({ id, account: accountOf(id) }));
    expect(floor.reports).toEqual([
      { is: 'ACCEPTED', ...buy },
      {
        is: 'TRADE',
        tradeId: 64,
        symbol: SYMBOL,
        board: 'ROUND',
        price: 25_000,
        quantity: 100,
        buy,
        sell,
        day: DAY,
        at: instant('10:00'),
        continuous: true,
      },
    ]);
  });

  test('shards never share a trade id', () => {
    const ids = [0, 1, 63].flatMap((shard) => {
      const floor = new Floor('10:00');
      floor.exchange = new Exchange(shard);
      floor.list({});
      floor.sell(100, 25_000);
      floor.sell(100, 25_000);
      floor.buy(200, 25_000);
      return floor.reports.slice(1).map(({ tradeId }) => tradeId);
    });
    expect(ids).toEqual([64, 128, 65, 129, 127, 191]);
  });

  test('price ranks before time, and an order stops at its limit', () => {
    const floor = new Floor('10:00');
    for (const price of [25_000, 25_100, 25_000, 24_900]) floor.buy(100, price);
    expect(floor.sell(400, 25_000)).toEqual([
      'ACCEPTED 5',
      'TRADE 2x5 100@25100',
      'TRADE 1x5 100@25000',
      'TRADE 3x5 100@25000',
    ]);
    expect(floor.board()).toEqual({
      last: { price: 25_000, quantity: 100 },
      expected: null,
      bids: [{ price: 24_900, quantity: 100 }],
      asks: [{ price: 25_000, quantity: 100 }],
      volume: 300,
      high: 25_100,
      low: 25_000,
    });
  });

  test('odd lots trade in a book of their own and set no price', () => {
    const floor = new Floor('10:00');
    floor.sell(100, 25_000);
    expect(floor.buy(40, 26_000)).toEqual(['ACCEPTED 2']);
    expect(floor.sell(99, 25_500)).toEqual(['ACCEPTED 3', 'TRADE 2x3 40@26000 ODD']);
    expect(floor.board('ODD').last).toEqual({ price: 26_000, quantity: 40 });
    expect(floor.board().last).toBeNull();
    expect(floor.at('15:15')).toEqual(['ENDED 1 EXPIRED', 'ENDED 3 EXPIRED']);
  });

  test('a book stays in order when most of its levels have been emptied', () => {
    const floor = new Floor('10:00', { venue: 'HNX', kind: 'BOND' });
    for (let id = 1; id <= 200; id += 1) floor.buy(1, 1000 + id);
    for (let id = 2; id < 199; id += 1) floor.cancel(id);
    floor.buy(2, 1198);
    floor.buy(3, 1003);
    floor.cancel(200);
    expect(floor.board().bids.map(level)).toEqual(['1@1199', '2@1198', '3@1003']);
    expect(floor.sell(9, 1)).toHaveLength(5);
  });

  test.each([
    ['INVALID_LOT', { quantity: 150 }],
    ['INVALID_LOT', { quantity: 1.5 }],
    ['QUANTITY_TOO_SMALL', { quantity: 0 }],
    ['QUANTITY_TOO_SMALL', { quantity: -100 }],
    ['QUANTITY_TOO_LARGE', { quantity: 500_100 }],
    ['INVALID_TICK', { price: 25_030 }],
    ['INVALID_TICK', { price: null }],
    ['PRICE_OUT_OF_BAND', { price: 26_800 }],
    ['ORDER_TYPE_NOT_ALLOWED', { type: 'MOK', price: null }],
    ['ORDER_TYPE_NOT_ALLOWED', { type: 'MTL', price: null, quantity: 50 }],
    ['UNKNOWN_SYMBOL', { symbol: 'XYZ' }],
    ['LATE', { day: '2026-02-09' }],
    ['LATE', { day: '2026-02-11' }],
  ])('%s: %j', (reason, changes) => {
    const floor = new Floor('10:00');
    expect(floor.buy(100, 25_000, changes)).toEqual([`REJECTED 1 ${reason}`]);
    expect(floor.exchange.hasUnpublishedBoards).toBe(false);
  });

  test('a symbol without a reference does not trade', () => {
    const floor = new Floor('10:00', { reference: null, ceiling: null, floor: null });
    expect(floor.buy(100, 25_000)).toEqual(['REJECTED 1 NO_REFERENCE_PRICE']);
  });
});

describe('market orders', () => {
  function withAsks() {
    const floor = new Floor('10:00', HNX);
    floor.sell(100, 25_000);
    floor.sell(100, 25_200);
    return floor;
  }
  const SWEEP = ['ACCEPTED 3', 'TRADE 3x1 100@25000', 'TRADE 3x2 100@25200'];

  test.each(['MTL', 'MOK', 'MAK'])('an %s that finds nothing is cancelled', (type) => {
    expect(withAsks().sell(100, type)).toEqual(['ACCEPTED 3', 'ENDED 3 CANCELLED']);
  });

  test.each(['MTL', 'MOK', 'MAK'])('an %s that fills gets no other report', (type) => {
    expect(withAsks().buy(200, type)).toEqual(SWEEP);
  });

  test('an MOK that cannot fill makes no trade, and an MAK takes what there is', () => {
    expect(withAsks().buy(300, 'MOK')).toEqual(['ACCEPTED 3', 'ENDED 3 CANCELLED']);
    expect(withAsks().buy(300, 'MAK')).toEqual([...SWEEP, 'ENDED 3 CANCELLED']);
  });

  test('an MTL rests a tick beyond its last fill, and is then an LO', () => {
    const floor = withAsks();
    expect(floor.buy(300, 'MTL')).toEqual([...SWEEP, 'RESTED 3 @25300']);
    expect(floor.amend(3, 300, 25_100)).toEqual(['AMENDED 3 300@25100']);
    expect(floor.cancel(3)).toEqual(['ENDED 3 CANCELLED']);
  });

  test('an MTL rests inside the limits', () => {
    const floor = new Floor('10:00');
    floor.buy(100, 23_250);
    expect(floor.sell(200, 'MTL').at(-1)).toBe('RESTED 2 @23250');
  });
});

describe('cancel and amend', () => {
  function twoBids() {
    const floor = new Floor('10:00');
    floor.buy(300, 25_000);
    floor.buy(300, 25_000);
    return floor;
  }

  test.each(['CANCEL', 'AMEND', 'CONFIRM_DEAL', 'REJECT_DEAL'])(
    '%s of what is unknown, finished or somebody else’s is refused',
    (action) => {
      const floor = twoBids();
      floor.sell(300, 25_000);
      const terms = { quantity: 200, price: 25_000 };
      const tries = [[9], [1], [2, { account: accountOf(1) }], [2, { symbol: 'XYZ' }]];
      for (const [id, changes] of tries) {
        const answer = floor.change(action, id, { ...terms, ...changes });
        expect(answer).toEqual([`CHANGE_REFUSED ${id} ORDER_DONE`]);
      }
      expect(floor.statement().orders).toEqual([{ id: 2, account: accountOf(2), rest: 300 }]);
    },
  );

  test.each([
    ['a lower quantity keeps its place', [[200, 25_000]], 1],
    ['unchanged terms keep their place', [[300, 25_000]], 1],
    ['a higher quantity goes to the back', [[400, 25_000]], 2],
    ['a new price goes to the back', [24_900, 25_000].map((price) => [300, price]), 2],
  ])('%s', (_, amends, first) => {
    const floor = twoBids();
    for (const [quantity, price] of amends) {
      expect(floor.amend(1, quantity, price)).toEqual([`AMENDED 1 ${quantity}@${price}`]);
    }
    expect(floor.sell(100, 25_000)).toEqual(['ACCEPTED 3', `TRADE ${first}x3 100@25000`]);
  });

  test('a new price can trade, for what is unfilled', () => {
    const floor = twoBids();
    floor.sell(100, 25_000);
    floor.sell(500, 25_100);
    expect(floor.amend(1, 300, 25_200)).toEqual(['AMENDED 1 300@25200', 'TRADE 1x4 200@25100']);
  });

  test.each([
    ['AMEND_PRICE_AND_QUANTITY', 400, 25_100],
    ['QUANTITY_TOO_SMALL', 100, 25_000],
    ['INVALID_LOT', 50, 25_000],
    ['INVALID_TICK', 300, 25_030],
    ['WRONG_CHANNEL', 200, 25_000, { channel: 'EMERGENCY' }],
  ])('an amend refused as %s changes nothing', (reason, ...terms) => {
    const floor = twoBids();
    floor.sell(100, 25_000);
    const before = floor.exchange.snapshot();
    expect(floor.amend(1, ...terms)).toEqual([`CHANGE_REFUSED 1 ${reason}`]);
    expect(floor.exchange.snapshot()).toEqual(before);
  });
});

describe('what cannot be applied', () => {
  test.each([
    ['Unknown command', { do: 'DANCE' }],
    ['Unknown command', { do: 'DANCE', id: 1, symbol: SYMBOL }],
    ['XYZ is not listed', { do: 'SET_ROOM', symbol: 'XYZ', room: 1 }],
  ])('%s: %j', (message, command) => {
    expect(() => new Floor('10:00').send(command)).toThrow(message);
  });

  test('a batch without a time', () => {
    expect(() => new Exchange(0).apply({ commands: [] })).toThrow('the time undefined');
  });

  test('an id that is already in the book', () => {
    const floor = new Floor('10:00');
    floor.buy(100, 25_000);
    expect(() => floor.buy(100, 25_000, { id: 1 })).toThrow('already in the book');
  });
});
