import {
  affordableQuantity,
  amendOrder,
  chargeOn,
  isFinal,
  move,
  ORDER_STATUSES,
  reserveOn,
  salesTaxPpm,
  transferCash,
  transferShares,
} from '../src/index.js';
import { CLIENT, Simulation } from './simulation.js';

describe('fees', () => {
  test.each([
    // value, ppm, charged, held
    [25_000_000, 1500, 37_500, 37_500],
    [999_000, 1500, 1499, 1499],
    [998_900, 1500, 1498, 1499],
    [333, 1500, 0, 1],
    [334, 1500, 1, 1],
    [25_000_000, 0, 0, 0],
    // The product is past 2^53, where floating point would round the half away.
    [900_000_000_499_999, 1, 900_000_000, 900_000_001],
    [900_000_000_000_005, 99_999, 89_999_100_000_000, 89_999_100_000_001],
  ])('%d dong at %d ppm is charged %d, and %d is held', (value, ppm, charged, held) => {
    expect([chargeOn(value, ppm), reserveOn(value, ppm)]).toEqual([charged, held]);
  });

  test.each([
    ['001C000001', 'INDIVIDUAL', 1000],
    ['001C000001', 'INSTITUTION', 0],
    ['001P000001', 'INSTITUTION', 0],
    ['001F000001', 'INDIVIDUAL', 1000],
    ['001F000001', 'INSTITUTION', 1000],
  ])('%s, an %s, pays %d ppm of tax on sales', (account, holder, ppm) => {
    expect(salesTaxPpm({ account, holder })).toBe(ppm);
  });

  test.each([
    [25_037_500, 25_000, 1000],
    [25_037_499, 25_000, 999],
    [1_000_499, 9990, 100],
    [1_000_498, 9990, 99],
    [0, 100, 0],
  ])('at 0.15%%, %d dong at a price of %d pays for %d', (cash, price, quantity) => {
    expect(affordableQuantity(cash, price, 1500)).toBe(quantity);
  });
});

describe('holds, at a fee of 0.15%, of an order for 1,000 at 25,000', () => {
  function open(side, amendMode, filled = 0) {
    const market = new Simulation({ feePpm: 1500, amendMode });
    transferCash(market.desk, CLIENT, 1e9);
    transferShares(market.desk, CLIENT, 'ABC', 5000);
    const order = market.place(side, 1000, 25_000);
    market.flush();
    if (filled) market.street(side === 'BUY' ? 'SELL' : 'BUY', filled, 25_000);
    market.flush();
    const amend = (change) => amendOrder(market.desk, order, { ...change, channel: 'ONLINE' });
    return { market, amend };
  }

  test.each([
    // mode, filled, amend, held while it is under way, held afterwards
    ['CANCEL_REPLACE', 0, { price: 26_000 }, 26_039_000, 26_039_000],
    ['CANCEL_REPLACE', 0, { price: 24_000 }, 25_037_500, 24_036_000],
    ['CANCEL_REPLACE', 0, { quantity: 1200 }, 30_045_000, 30_045_000],
    ['CANCEL_REPLACE', 0, { quantity: 400 }, 25_037_500, 10_015_000],
    ['CANCEL_REPLACE', 0, { quantity: 1100, price: 24_000 }, 27_441_100, 26_439_600],
    ['CANCEL_REPLACE', 0, { quantity: 400, price: 26_000 }, 25_037_500, 10_415_600],
    ['CANCEL_REPLACE', 300, { price: 26_000 }, 18_227_300, 18_227_300],
    ['NATIVE', 0, { price: 24_000 }, 25_037_500, 24_036_000],
    ['NATIVE', 300, { price: 26_000 }, 18_227_300, 18_227_300],
    ['NATIVE', 300, { quantity: 400 }, 17_526_250, 2_503_750],
  ])(
    '%s of a buy with %d filled to %j holds %d, then %d',
    (mode, filled, change, during, after) => {
      const { market, amend } = open('BUY', mode, filled);
      amend(change);
      expect(market.client.held).toBe(during);
      market.flush();
      expect(market.client.held).toBe(after);
    },
  );

  test.each([
    ['CANCEL_REPLACE', 0, { price: 26_000 }, 1000, 1000],
    ['CANCEL_REPLACE', 300, { quantity: 1500 }, 1200, 1200],
    ['CANCEL_REPLACE', 300, { quantity: 500 }, 700, 200],
    ['NATIVE', 300, { quantity: 500 }, 700, 200],
  ])(
    '%s of a sell with %d filled to %j holds %d, then %d',
    (mode, filled, change, during, after) => {
      const { market, amend } = open('SELL', mode, filled);
      const position = market.desk.records.position(CLIENT, 'ABC');
      amend(change);
      expect([position.held, market.client.held]).toEqual([during, 0]);
      market.flush();
      expect(position.held).toBe(after);
    },
  );

  test.each([
    // mode, free cash, amend, the nearest quantity that could be paid for
    ['CANCEL_REPLACE', 5_007_500, { quantity: 2000 }, [1200]],
    ['CANCEL_REPLACE', 5_007_499, { quantity: 2000 }, [1100]],
    ['CANCEL_REPLACE', 0, { price: 26_000 }, [900]],
    ['CANCEL_REPLACE', 0, { quantity: 1100, price: 24_000 }, [1000]],
    ['NATIVE', 5_007_500, { quantity: 2000 }, [1200]],
    // No quantity would do, since a native amend cannot change both terms.
    ['NATIVE', 0, { price: 26_000 }, []],
  ])('%s with %d free refuses %j, and offers %j', (mode, free, change, nearest) => {
    const { market, amend } = open('BUY', mode);
    transferCash(market.desk, CLIENT, free + market.client.held - market.client.cash);
    expect(amend(change).violations).toMatchObject([
      { code: 'INSUFFICIENT_BUYING_POWER', nearest },
    ]);
  });
});

describe('the state table', () => {
  const MOVES = 'WAIT SEND ACCEPT PART_FILL FILL CANCEL REPLACE EXPIRE REJECT'.split(' ');
  const atTheBroker = { WAIT: 'WAITING', SEND: 'PENDING_NEW', REJECT: 'REJECTED' };
  const inTheBook = { PART_FILL: 'PARTIALLY_FILLED', FILL: 'FILLED', EXPIRE: 'EXPIRED' };
  const LIVE = {
    WAITING: { ...atTheBroker, CANCEL: 'CANCELLED', REPLACE: 'REPLACED' },
    PENDING_NEW: { REPLACE: 'REPLACED', ...atTheBroker, CANCEL: 'CANCELLED', ACCEPT: 'OPEN' },
    OPEN: { ...inTheBook, CANCEL: 'CANCELLED', REPLACE: 'REPLACED', REJECT: 'REJECTED' },
    PARTIALLY_FILLED: { ...inTheBook, CANCEL: 'CANCELLED', REPLACE: 'REPLACED' },
  };

  test.each(ORDER_STATUSES)('%s makes its own moves, and any other stops the line', (status) => {
    expect(isFinal({ status })).toBe(!(status in LIVE));
    for (const by of MOVES) {
      const order = { id: 7, status };
      const next = LIVE[status]?.[by];
      if (next) move(order, by);
      else expect(() => move(order, by)).toThrow(`Order 7 is ${status} and cannot ${by}`);
      expect(order.status).toBe(next ?? status);
    }
  });
});
