import { DEFAULT_SIZE_LIMITS } from '#market';
import { Floor, FOREIGNER } from './harness.js';

const FOREIGN = { account: FOREIGNER };

function withRoom(room, changes) {
  const floor = new Floor('10:00', changes);
  floor.setRoom(room);
  return floor;
}

function afterForeignSale(changes) {
  const floor = withRoom(1000, changes);
  floor.buy(300, 25_000);
  floor.sell(100, 25_000, FOREIGN);
  expect(floor.sell(200, 25_000, FOREIGN)).toEqual(['ACCEPTED 3', 'TRADE 1x3 200@25000']);
  floor.at('15:15');
  return floor;
}

test('a foreign buy takes room as it enters, and is refused whole if there is too little', () => {
  const floor = withRoom(500);
  expect(floor.buy(600, 25_000, FOREIGN)).toEqual(['REJECTED 1 FOREIGN_ROOM_EXCEEDED']);
  expect(floor.buy(500, 25_000, FOREIGN)).toEqual(['ROOM 0', 'ACCEPTED 2']);
  expect(floor.sell(200, 25_000)).toEqual(['ACCEPTED 3', 'TRADE 2x3 200@25000']);
  expect(floor.cancel(2)).toEqual(['ENDED 2 CANCELLED', 'ROOM 300']);
});

test('expiry and a market order’s rest give it back', () => {
  const floor = withRoom(500, { venue: 'HNX' });
  expect(floor.buy(100, 'MAK', FOREIGN)).toEqual([
    'ROOM 400',
    'ACCEPTED 1',
    'ENDED 1 CANCELLED',
    'ROOM 500',
  ]);
  floor.buy(100, 25_000, FOREIGN);
  floor.buy(7, 25_000, FOREIGN);
  expect(floor.at('14:45')).toEqual(['ENDED 2 EXPIRED', 'ENDED 3 EXPIRED', 'ROOM 500']);
});

test('an amend takes or gives back the difference', () => {
  const floor = withRoom(500);
  floor.buy(300, 25_000, FOREIGN);
  expect(floor.amend(1, 600, 25_000)).toEqual(['CHANGE_REFUSED 1 FOREIGN_ROOM_EXCEEDED']);
  expect(floor.amend(1, 500, 25_000)).toEqual(['ROOM 0', 'AMENDED 1 500@25000']);
  expect(floor.amend(1, 500, 25_100)).toEqual(['AMENDED 1 500@25100']);
  expect(floor.amend(1, 100, 25_100)).toEqual(['AMENDED 1 100@25100', 'ROOM 400']);
});

test('a loaded figure is lowered by the buys that opened under no limit', () => {
  const floor = new Floor('10:00');
  expect(floor.buy(500, 25_000, FOREIGN)).toEqual(['ACCEPTED 1']);
  floor.sell(100, 25_000);
  expect(floor.setRoom(300)).toEqual(['ROOM -100']);
  expect(floor.buy(1, 25_000, FOREIGN)).toEqual(['REJECTED 3 FOREIGN_ROOM_EXCEEDED']);
  expect(floor.amend(1, 300, 25_000)).toEqual(['AMENDED 1 300@25000', 'ROOM 100']);
  expect(floor.setRoom(null)).toEqual(['ROOM null']);
});

test.each([
  ['a share', {}, '2026-02-12', '12:59:59.999', '13:00'],
  ['a bond', { venue: 'HNX', kind: 'BOND' }, '2026-02-11', '14:59:59.999', '15:00'],
])('the sale of %s gives room back when it settles', (_, changes, day, before, due) => {
  const floor = afterForeignSale(changes);
  expect(floor.at(before, day)).toEqual([]);
  expect(floor.at(due)).toEqual(['ROOM 1300']);
  expect(floor.at(due, '2026-03-02')).toEqual([]);
});

test('a holiday added after the sale puts its settlement off', () => {
  const floor = afterForeignSale();
  floor.send({ do: 'CONFIGURE', holidays: ['2026-02-12'], sizeLimits: DEFAULT_SIZE_LIMITS });
  expect(floor.at('12:59', '2026-02-13')).toEqual([]);
  expect(floor.at('13:00')).toEqual(['ROOM 1300']);
});
