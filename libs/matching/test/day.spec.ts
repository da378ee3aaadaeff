import { DEFAULT_HOLIDAYS, DEFAULT_SIZE_LIMITS } from '#market';
import { DAY, Floor, instant, listing } from './harness.js';

const EMPTY = { last: null, expected: null, bids: [], asks: [], volume: 0, high: null, low: null };
const period = (from, until) => ({ from: instant(from), until: instant(until) });
const configure = (changes) => {
  return {
    do: 'CONFIGURE',
    holidays: DEFAULT_HOLIDAYS,
    sizeLimits: DEFAULT_SIZE_LIMITS,
    ...changes,
  };
};

function cross(floor, price = 25_000) {
  floor.buy(100, price);
  return floor.sell(100, price);
}

describe('the day', () => {
  test('on HOSE, from before the open to the next morning', () => {
    const floor = new Floor('08:59:59.999');
    expect(floor.buy(100, 25_000)).toEqual(['REJECTED 1 MARKET_CLOSED']);
    floor.at('09:00');
    floor.buy(300, 25_100);
    floor.sell(100, 'ATO');
    expect(floor.at('09:15')).toEqual(['TRADE 2x3 100@25100']);
    floor.at('11:30');
    expect(floor.sell(100, 25_000)).toEqual(['REJECTED 4 MARKET_CLOSED']);
    expect(floor.cancel(2)).toEqual(['CHANGE_REFUSED 2 CHANGE_NOT_ALLOWED']);
    floor.at('13:00');
    expect(floor.sell(100, 'MTL')).toEqual(['ACCEPTED 5', 'TRADE 2x5 100@25100']);
    floor.at('14:30');
    floor.buy(200, 'ATC');
    floor.sell(100, 25_300);
    expect(floor.at('14:45')).toEqual([
      'TRADE 6x7 100@25300',
      'ENDED 6 EXPIRED',
      'ENDED 2 EXPIRED',
    ]);
    expect(floor.buy(100, 25_000)).toEqual(['REJECTED 8 MARKET_CLOSED']);
    expect(floor.board().volume).toBe(300);
    expect(floor.at('15:15')).toEqual([`DAY_TOTALS ${DAY} 300@25300 7550000`]);
    expect(floor.board()).toEqual(EMPTY);
    expect(floor.at('09:30', '2026-02-11')).toEqual([]);
    expect(floor.buy(100, 25_000, { day: DAY })).toEqual(['REJECTED 9 LATE']);
    expect(floor.statement()).toMatchObject({ trades: 3, quantity: 300, value: '7550000' });
  });

  test('on UPCOM an LO lives until 15:00', () => {
    const floor = new Floor('09:00', { venue: 'UPCOM' });
    floor.buy(100, 25_000);
    expect(floor.at('14:59:59.999')).toEqual([]);
    expect(floor.at('15:00')).toEqual(['ENDED 1 EXPIRED']);
  });

  test('a jump of weeks passes each boundary once, at its own time', () => {
    const floor = new Floor('09:00');
    cross(floor);
    floor.buy(100, 24_000);
    expect(floor.at('10:00', '2026-03-10')).toEqual([
      'TRADE 1x2 100@25000',
      'ENDED 3 EXPIRED',
      `DAY_TOTALS ${DAY} 100@25000 2500000`,
    ]);
    expect(floor.reports.map(({ at }) => at)).toEqual([
      instant('09:15'),
      instant('14:45'),
      undefined,
    ]);
    expect(floor.exchange.tradingDay).toBe('2026-03-10');
  });

  test('time never goes back', () => {
    const floor = new Floor('14:30');
    floor.at('10:00');
    expect(floor.buy(100, 'MTL')).toEqual(['REJECTED 1 ORDER_TYPE_NOT_ALLOWED']);
    floor.send({ do: 'TICK' });
    expect(floor.reports).toEqual([{ is: 'TIME', at: instant('14:30') }]);
  });

  test('a tick is answered by each changed board once, then the time', () => {
    const floor = new Floor('10:00');
    cross(floor);
    floor.buy(1, 25_000);
    expect(floor.exchange.hasUnpublishedBoards).toBe(true);
    expect(floor.send({ do: 'TICK' })).toEqual(['BOARD', 'BOARD', 'TIME']);
    expect(floor.exchange.hasUnpublishedBoards).toBe(false);
  });

  test('a day that is made a holiday ends at once', () => {
    const floor = new Floor('10:00');
    floor.buy(100, 25_000);
    expect(floor.send(configure({ holidays: [DAY] }))).toEqual(['ENDED 1 EXPIRED']);
    expect(floor.buy(100, 25_000)).toEqual(['REJECTED 2 LATE']);
    floor.send(configure({ holidays: [] }));
    expect(floor.buy(100, 25_000)).toEqual(['ACCEPTED 3']);
  });

  test('new size limits apply at once', () => {
    const floor = new Floor('10:00', { venue: 'HNX' });
    floor.send(configure({ sizeLimits: { ...DEFAULT_SIZE_LIMITS, maxQuantityHnx: 500 } }));
    expect(floor.buy(600, 25_000)).toEqual(['REJECTED 1 QUANTITY_TOO_LARGE']);
  });

  test('a share that moves to HOSE takes its ticks and phases', () => {
    const floor = new Floor('15:15', { venue: 'HNX' }, '2026-12-25');
    floor.list(listing());
    floor.at('09:00', '2026-12-28');
    floor.buy(100, 'ATO');
    expect(floor.sell(100, 25_050)).toEqual(['ACCEPTED 2']);
    expect(floor.at('09:15')).toEqual(['TRADE 1x2 100@25050']);
  });
});

describe('PLO', () => {
  function afterHours() {
    const floor = new Floor('10:00', { venue: 'HNX' });
    cross(floor, 25_400);
    floor.at('14:45');
    return floor;
  }

  test('gathers, crosses at the close in time order, matches on arrival and expires', () => {
    const floor = afterHours();
    floor.buy(100, 'PLO');
    floor.buy(300, 'PLO');
    expect(floor.sell(200, 'PLO')).toEqual(['ACCEPTED 5']);
    expect(floor.at('14:55')).toEqual(['TRADE 3x5 100@25400', 'TRADE 4x5 100@25400']);
    expect(floor.sell(100, 'PLO')).toEqual(['ACCEPTED 6', 'TRADE 4x6 100@25400']);
    expect(floor.cancel(4)).toEqual(['CHANGE_REFUSED 4 CHANGE_NOT_ALLOWED']);
    expect(floor.at('15:00')).toEqual(['ENDED 4 EXPIRED']);
    expect(floor.at('15:15')).toEqual([`DAY_TOTALS ${DAY} 400@25400 10160000`]);
  });

  test.each([
    [1, 'ACCEPTED 4'],
    [2, 'REJECTED 4 OPPOSITE_ORDER'],
  ])('in edition %i, an account on both sides of the call gets %s', (edition, answer) => {
    const floor = afterHours();
    const own = { account: '001C999999' };
    floor.exchange.useEdition(edition);
    floor.buy(100, 'PLO', own);
    expect(floor.sell(100, 'PLO', own)).toEqual([answer]);
    floor.at('14:55');
    expect(floor.sell(100, 'PLO', own)[0]).toBe('ACCEPTED 5');
  });

  test('takes no odd lot, and needs a round-lot match', () => {
    expect(afterHours().buy(10, 'PLO')).toEqual(['REJECTED 3 ORDER_TYPE_NOT_ALLOWED']);
    const idle = new Floor('14:45', { venue: 'HNX' });
    expect(idle.buy(100, 'PLO')).toEqual(['REJECTED 1 NO_PRICE_ESTABLISHED']);
  });
});

describe('restricted symbols', () => {
  const RESTRICTED = { status: 'RESTRICTED' };

  test('on HOSE there are fifteen rounds, and orders carry from one to the next', () => {
    const floor = new Floor('09:15', RESTRICTED);
    floor.buy(100_000, 25_000);
    const ends = [];
    for (let at = floor.now; at < instant('14:30'); at += 5 * 60_000) {
      floor.now = at;
      floor.sell(100, 25_000);
      ends.push(...floor.reports.filter(({ is }) => is === 'TRADE').map((trade) => trade.at));
    }
    floor.at('14:30');
    ends.push(floor.reports[0].at);
    const rounds = [...new Set(ends)];
    expect(rounds).toHaveLength(15);
    const marks = ['09:30', '11:30', '13:15', '14:30'].map((time) => instant(time));
    expect([rounds[0], rounds[8], rounds[9], rounds[14]]).toEqual(marks);
  });

  test('a round is locked for its last five minutes, but takes new orders', () => {
    const floor = new Floor('09:24:59.999', RESTRICTED);
    floor.buy(200, 24_000);
    floor.sell(100, 25_000);
    expect(floor.amend(1, 200, 25_000)).toEqual(['AMENDED 1 200@25000']);
    floor.at('09:25');
    expect(floor.cancel(1)).toEqual(['CHANGE_REFUSED 1 PCA_LOCKOUT']);
    expect(floor.buy(100, 24_000)).toEqual(['ACCEPTED 3']);
    expect(floor.buy(10, 24_000)).toEqual(['REJECTED 4 RESTRICTED_SYMBOL']);
    expect(floor.at('09:30')).toEqual(['TRADE 1x2 100@25000']);
    expect(floor.cancel(1)).toEqual(['ENDED 1 CANCELLED']);
  });

  test('lifting the restriction uncrosses the round in progress', () => {
    const floor = new Floor('10:01');
    floor.list(RESTRICTED);
    expect(cross(floor)).toEqual(['ACCEPTED 2']);
    expect(floor.list({ status: 'NORMAL' })).toEqual(['TRADE 1x2 100@25000']);
  });

  test('on HNX they trade on Fridays only', () => {
    const floor = new Floor('10:00', { ...RESTRICTED, venue: 'HNX' });
    expect(floor.buy(100, 25_000)).toEqual(['REJECTED 1 RESTRICTED_SYMBOL']);
    floor.at('10:00', '2026-02-13');
    expect(cross(floor)).toEqual(['ACCEPTED 3', 'TRADE 2x3 100@25000']);
  });
});

describe('halts', () => {
  function haltedInTheOpening() {
    const floor = new Floor('09:00');
    cross(floor);
    floor.buy(100, 'ATO');
    floor.list({ status: 'HALTED' });
    return floor;
  }

  test('take cancels and nothing else', () => {
    const floor = haltedInTheOpening();
    expect(floor.board().expected).toBeNull();
    expect(floor.buy(100, 25_000)).toEqual(['REJECTED 4 SYMBOL_HALTED']);
    expect(floor.amend(1, 200, 25_000)).toEqual(['CHANGE_REFUSED 1 SYMBOL_HALTED']);
    expect(floor.cancel(1)).toEqual(['ENDED 1 CANCELLED']);
  });

  test('stop every uncrossing, and no expiry', () => {
    const floor = haltedInTheOpening();
    expect(floor.at('09:15')).toEqual(['ENDED 3 EXPIRED']);
    expect(floor.at('14:45')).toEqual(['ENDED 1 EXPIRED', 'ENDED 2 EXPIRED']);
  });

  test('are followed by an LO auction that ends at a time of its own', () => {
    const floor = haltedInTheOpening();
    floor.at('10:07');
    expect(floor.list({ status: 'NORMAL', reopening: period('10:07', '10:22') })).toEqual([]);
    expect(floor.buy(100, 'MTL')).toEqual(['REJECTED 4 ORDER_TYPE_NOT_ALLOWED']);
    expect(floor.board().expected).toEqual({ price: 25_000, quantity: 100 });
    expect(floor.at('10:21:59.999')).toEqual([]);
    expect(floor.at('10:40')).toEqual(['TRADE 1x2 100@25000']);
    expect(floor.reports[0].at).toBe(instant('10:22'));
  });

  test('lifted over lunch, reopen at 13:00', () => {
    const floor = haltedInTheOpening();
    floor.at('12:00');
    floor.list({ status: 'NORMAL', reopening: period('13:00', '13:15') });
    expect(floor.at('13:14')).toEqual([]);
    expect(floor.at('13:15')).toEqual(['TRADE 1x2 100@25000']);
  });

  test.each([
    ['10:00', '10:00'],
    ['12:00', '13:00'],
  ])('lifted at %s with no auction, leave no crossed book at %s', (lifted, trading) => {
    const floor = haltedInTheOpening();
    floor.at(lifted);
    const reports = [...floor.list({ status: 'NORMAL' }), ...floor.at(trading)];
    expect(reports).toEqual(['TRADE 1x2 100@25000']);
  });
});

describe('orders that were in the book before a restriction', () => {
  test('are not amended across each other, if they are odd lots on HOSE', () => {
    const floor = new Floor('10:00');
    floor.buy(10, 24_900);
    floor.sell(10, 25_000);
    floor.list({ status: 'RESTRICTED' });
    expect(floor.amend(1, 10, 25_000)).toEqual(['CHANGE_REFUSED 1 RESTRICTED_SYMBOL']);
  });

  test.each([
    ['HOSE', '09:05', 10],
    ['HNX', '14:35', 100],
  ])('do not cross on %s, where a halt had cut their auction short', (venue, time, quantity) => {
    const floor = new Floor(time, { venue });
    floor.buy(quantity, 25_000);
    floor.sell(quantity, 25_000);
    floor.list({ status: 'HALTED' });
    floor.list({ status: 'RESTRICTED' });
    expect(floor.at('15:00')).toEqual(['ENDED 1 EXPIRED', 'ENDED 2 EXPIRED']);
  });
});
