import { accountOf, DAY, Floor, FOREIGNER, instant, OTHER_FOREIGNER, SYMBOL } from './harness.js';

const PARTNER = '002C000009';
const STARTER = accountOf(1);
const DONE = 'TRADE 1x1 20000@25001 PUT_THROUGH';
const bothSides = (status, id = 1) => [`ENDED ${id} ${status}`, `ENDED ${id} ${status}`];

function start(floor, changes) {
  return floor.offer({ do: 'START_DEAL', counterparty: PARTNER, advertisement: null, ...changes });
}

const confirm = (floor, changes, id = 1) =>
  floor.change('CONFIRM_DEAL', id, { account: PARTNER, ...changes });
const reject = (floor, changes, id = 1) =>
  floor.change('REJECT_DEAL', id, { account: PARTNER, ...changes });

function withDeal(changes) {
  const floor = new Floor('10:00');
  start(floor, changes);
  return floor;
}

test('a deal is offered to the counterparty, done on its word, and sets no price', () => {
  const floor = withDeal({ side: 'SELL' });
  const terms = { symbol: SYMBOL, quantity: 20_000, price: 25_001, day: DAY };
  const [sell, buy] = [STARTER, PARTNER].map((account) => ({ id: 1, account }));
  expect(floor.reports).toEqual([
    { is: 'ACCEPTED', ...sell },
    { is: 'DEAL_OFFERED', ...buy, ...terms, starter: STARTER, side: 'BUY', channel: 'ONLINE' },
  ]);
  expect(floor.statement().orders).toEqual([sell, buy].map((side) => ({ ...side, rest: 20_000 })));
  confirm(floor);
  expect(floor.reports).toEqual([
    { is: 'TRADE', tradeId: 64, board: 'PUT_THROUGH', ...terms, buy, sell, at: instant('10:00') },
  ]);
  expect(floor.exchange.hasUnpublishedBoards).toBe(false);
  expect(floor.at('15:15')).toEqual([]);
});

test.each([
  ['QUANTITY_TOO_SMALL', { quantity: 19_999 }],
  ['QUANTITY_TOO_SMALL', { quantity: 0 }],
  ['PRICE_OUT_OF_BAND', { price: 26_751 }],
  ['INVALID_COUNTERPARTY', { counterparty: STARTER }],
  ['UNKNOWN_SYMBOL', { symbol: 'XYZ' }],
  ['LATE', { day: '2026-02-09' }],
  ['LATE', { boardEnds: instant('10:00') }],
  ['ADVERTISEMENT_TAKEN', { advertisement: 9 }],
  ['RESTRICTED_SYMBOL', {}, { status: 'RESTRICTED' }],
  ['SYMBOL_HALTED', {}, { status: 'HALTED' }],
  ['NO_PRICE_ESTABLISHED', {}, { firstDay: true }],
])('%s: %j', (reason, changes, listed = {}) => {
  expect(start(new Floor('10:00', listed), changes)).toEqual([`REJECTED 1 ${reason}`]);
});

test('a first day’s round-lot match opens the board', () => {
  const floor = new Floor('10:00', { firstDay: true });
  for (const side of ['BUY', 'SELL']) floor.place(side, 100, 25_000);
  expect(start(floor)).toEqual(['ACCEPTED 3', 'DEAL_OFFERED 3']);
});

test('a failed confirmation leaves the deal open', () => {
  const floor = withDeal();
  expect(confirm(floor, { channel: 'EMERGENCY' })).toEqual(['CHANGE_REFUSED 1 WRONG_CHANNEL']);
  expect(confirm(floor, { account: STARTER })).toEqual(['CHANGE_REFUSED 1 ORDER_DONE']);
  expect(floor.cancel(1, { account: PARTNER })).toEqual(['CHANGE_REFUSED 1 ORDER_DONE']);
  expect(floor.amend(1, 30_000, 25_001)).toEqual(['CHANGE_REFUSED 1 CHANGE_NOT_ALLOWED']);
  floor.list({ status: 'HALTED' });
  expect(confirm(floor)).toEqual(['CHANGE_REFUSED 1 SYMBOL_HALTED']);
  floor.list({ status: 'NORMAL' });
  floor.at('12:00');
  expect(confirm(floor)).toEqual(['CHANGE_REFUSED 1 MARKET_CLOSED']);
  floor.at('13:00');
  expect(confirm(floor)).toEqual([DONE]);
});

describe('a race has one winner', () => {
  const MOVES = {
    confirm: { act: confirm, wins: [DONE], room: 30_000 },
    reject: { act: reject, wins: [...bothSides('REJECTED'), 'ROOM 50000'] },
    cancel: { act: (floor) => floor.cancel(1), wins: [...bothSides('CANCELLED'), 'ROOM 50000'] },
    expiry: { act: (floor) => floor.at('14:45'), wins: [...bothSides('EXPIRED'), 'ROOM 50000'] },
  };
  const names = Object.keys(MOVES);

  test.each(names.flatMap((first) => names.map((second) => [first, second])))(
    '%s, then %s',
    (first, second) => {
      const floor = new Floor('14:44:59.999');
      floor.setRoom(50_000);
      start(floor, { account: FOREIGNER });
      expect(MOVES[first].act(floor)).toEqual(MOVES[first].wins);
      const loses = second === 'expiry' ? [] : ['CHANGE_REFUSED 1 ORDER_DONE'];
      expect(MOVES[second].act(floor)).toEqual(loses);
      expect(floor.statement()).toMatchObject({ orders: [], room: MOVES[first].room ?? 50_000 });
    },
  );
});

test('each side is told of an end, and the after-hours board has an end of its own', () => {
  const floor = new Floor('14:45');
  start(floor);
  floor.at('15:10');
  const ended = { is: 'ENDED', id: 1, status: 'EXPIRED', at: instant('15:00') };
  expect(floor.reports).toEqual([STARTER, PARTNER].map((account) => ({ ...ended, account })));
});

describe.each(['BUY', 'SELL'])('room, when the %s side starts', (side) => {
  test.each([
    ['a foreigner buys from a local', FOREIGNER, PARTNER, 30_000, 30_000],
    ['a local buys from a foreigner', PARTNER, FOREIGNER, 50_000, 70_000],
    ['two foreigners deal', FOREIGNER, OTHER_FOREIGNER, 50_000, 50_000],
    ['two locals deal', STARTER, PARTNER, 50_000, 50_000],
  ])('%s', (_, buyer, seller, whenDone, whenSettled) => {
    const floor = new Floor('10:00');
    floor.setRoom(50_000);
    const [account, counterparty] = side === 'BUY' ? [buyer, seller] : [seller, buyer];
    const taken = whenDone < 50_000 ? [`ROOM ${whenDone}`] : [];
    const [atStart, atConfirm] = side === 'BUY' ? [taken, []] : [[], taken];
    const started = start(floor, { side, account, counterparty });
    expect(started).toEqual([...atStart, 'ACCEPTED 1', 'DEAL_OFFERED 1']);
    expect(confirm(floor, { account: counterparty })).toEqual([...atConfirm, DONE]);
    expect(floor.statement().room).toBe(whenDone);
    floor.at('13:00', '2026-02-12');
    expect(floor.statement().room).toBe(whenSettled);
  });
});

test('with no room a foreigner can buy only from a foreigner', () => {
  const floor = new Floor('10:00');
  floor.setRoom(0);
  start(floor, { side: 'SELL', counterparty: FOREIGNER });
  const refused = confirm(floor, { account: FOREIGNER });
  expect(refused).toEqual(['CHANGE_REFUSED 1 FOREIGN_ROOM_EXCEEDED']);
  expect(start(floor, { account: FOREIGNER })).toEqual(['REJECTED 2 FOREIGN_ROOM_EXCEEDED']);
  expect(start(floor, { account: FOREIGNER, counterparty: OTHER_FOREIGNER })[0]).toBe('ACCEPTED 3');
});

test('deals worth thousands of trillions add up exactly', () => {
  const floor = new Floor('10:00', { venue: 'HNX', kind: 'BOND' });
  for (let id = 1; id <= 21; id += 1) {
    start(floor, { quantity: 999_999_999, price: 999_999 });
    confirm(floor, {}, id);
  }
  expect(floor.statement().value).toBe(String(21n * 999_999_999n * 999_999n));
});

describe('advertisements', () => {
  function answered() {
    const floor = new Floor('10:00');
    const posted = floor.offer({ do: 'ADVERTISE', account: PARTNER, side: 'SELL' });
    expect(posted).toEqual(['ACCEPTED 1']);
    const answer = start(floor, { advertisement: 1 });
    expect(answer).toEqual(['ACCEPTED 2', 'DEAL_OFFERED 2', 'ADVERTISEMENT 1 true']);
    return floor;
  }

  test('the first answer wins, and its deal fills the advertisement', () => {
    const floor = answered();
    expect(start(floor, { advertisement: 1 })).toEqual(['REJECTED 3 ADVERTISEMENT_TAKEN']);
    expect(confirm(floor, {}, 2)).toEqual(['TRADE 2x2 20000@25001 PUT_THROUGH', 'ENDED 1 FILLED']);
    expect(start(floor, { advertisement: 1 })).toEqual(['REJECTED 4 ADVERTISEMENT_TAKEN']);
  });

  test('an answer that falls through frees it for one that fits', () => {
    const floor = answered();
    expect(reject(floor, {}, 2)).toEqual([...bothSides('REJECTED', 2), 'ADVERTISEMENT 1 false']);
    for (const misfit of [{ side: 'SELL' }, { counterparty: FOREIGNER }]) {
      expect(start(floor, { advertisement: 1, ...misfit })[0]).toMatch('INVALID_COUNTERPARTY');
    }
    expect(start(floor, { advertisement: 1 }).at(-1)).toBe('ADVERTISEMENT 1 true');
  });

  test('withdrawing it leaves its answer open', () => {
    const floor = answered();
    expect(floor.cancel(1)).toEqual(['ENDED 1 CANCELLED']);
    expect(confirm(floor, {}, 2)).toEqual(['TRADE 2x2 20000@25001 PUT_THROUGH']);
  });

  test('it expires with its board', () => {
    const floor = answered();
    expect(floor.statement().orders.map(({ id }) => id)).toEqual([1, 2, 2]);
    expect(floor.at('14:45')).toEqual(['ENDED 1 EXPIRED', ...bothSides('EXPIRED', 2)]);
  });
});
