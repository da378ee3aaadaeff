import {
  Calendar,
  checkChange,
  checkDeal,
  checkNewTerms,
  checkOrder,
  DEFAULT_SIZE_LIMITS,
  listingOf,
  segmentOf,
  sessionAt,
  withinRoom,
} from '#market';
import { instant, instrument } from './instrument.js';

const ORDER = { side: 'BUY', type: 'LO', quantity: 100, price: 25_000 };
const codes = (violations) => violations.map(({ code }) => code);

function market(changes = {}, time = '10:00') {
  const listing = listingOf(instrument(changes));
  const tradingDay = new Calendar([]).tradingDayAt(instant(time));
  const session = sessionAt(listing, tradingDay, instant(time));
  const segment = segmentOf(listing);
  return { listing, segment, tradingDay, session, sizeLimits: DEFAULT_SIZE_LIMITS };
}

test('an order is told every rule that it breaks, with the nearest valid values', () => {
  expect(checkOrder(market(), { ...ORDER, quantity: 150, price: 26_780 })).toMatchObject([
    { code: 'INVALID_LOT', nearest: [100, 200], split: [100, 50] },
    { code: 'PRICE_OUT_OF_BAND', limit: 26_750, nearest: [26_750] },
    { code: 'INVALID_TICK', tick: 50, nearest: [26_750] },
  ]);
});

test('a price in thousands is refused with a hint, and a low price that is real is not', () => {
  expect(checkOrder(market(), { ...ORDER, price: 25.5 })[0].inThousands).toBe(true);
  expect(checkOrder(market({ reference: 900 }), { ...ORDER, price: 900 })).toEqual([]);
});

test('a first day takes round lots only', () => {
  const firstDay = market({ firstDay: true });
  expect(codes(checkOrder(firstDay, { ...ORDER, quantity: 99 }))).toEqual(['NO_PRICE_ESTABLISHED']);
  expect(checkOrder(firstDay, { ...ORDER, price: 30_000 })).toEqual([]);
});

test.each([
  [49_950, []],
  [50_050, ['INVALID_TICK']],
])('around 50,000 an amend to %i breaks %j', (price, broken) => {
  const current = { quantity: 100, filled: 0 };
  const violations = checkNewTerms(market({ reference: 50_000 }), current, { ...ORDER, price });
  expect(codes(violations)).toEqual(broken);
});

test('a PCA lock says when it lifts', () => {
  const round = market({ status: 'RESTRICTED' }, '10:07');
  expect(checkChange(round, ORDER, instant('10:07'), 5)).toBeNull();
  const locked = { code: 'PCA_LOCKOUT', minutes: 8, until: instant('10:15') };
  expect(checkChange(round, ORDER, instant('10:07'), 8)).toEqual(locked);
});

test.each([
  ['HOSE', 20_000],
  ['HNX', 5000],
])('a put-through on %s is an odd lot or at least %i, in steps of one', (venue, least) => {
  const broken = (quantity) =>
    codes(checkDeal(market({ venue }), { quantity, price: 25_001, at: instant('10:00') }));
  expect([99, least, least + 1].flatMap(broken)).toEqual([]);
  expect([100, least - 1].flatMap(broken)).toEqual(['QUANTITY_TOO_SMALL', 'QUANTITY_TOO_SMALL']);
});

test('negative room is none, and no figure is no limit', () => {
  const { listing } = market();
  expect(withinRoom(listing, 300, 250)).toMatchObject({ limit: 250, nearest: [200] });
  expect(withinRoom(listing, 1, -5)).toMatchObject({ limit: 0, nearest: [] });
  expect(withinRoom(listing, 1e9, null)).toBeNull();
});
