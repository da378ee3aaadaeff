import {
  Calendar,
  dealBoardAt,
  DEFAULT_HOLIDAYS,
  entrySession,
  limitOrdersExpireAt,
  listingOf,
  nextBoundary,
  reopeningAt,
  segmentOf,
  sessionAt,
  settlementInstant,
} from '#market';
import { instant, instrument } from './instrument.js';

const calendar = new Calendar(DEFAULT_HOLIDAYS);
const today = calendar.tradingDayAt(instant('09:00'));
const LISTINGS = {
  hose: listingOf(instrument()),
  restricted: listingOf(instrument({ status: 'RESTRICTED' })),
  hnx: listingOf(instrument({ venue: 'HNX' })),
  bond: listingOf(instrument({ venue: 'HNX', kind: 'BOND' })),
  upcom: listingOf(instrument({ venue: 'UPCOM' })),
};

describe('the calendar', () => {
  test.each([
    ['2026-02-09T02:20:00Z', '2026-02-09'],
    ['2026-02-08T23:30:00Z', '2026-02-09'],
    ['2026-02-13T15:14:59.999+07:00', '2026-02-13'],
    ['2026-02-13T15:15:00+07:00', '2026-02-23'],
    ['2026-02-10T00:00:00+07:00', '2026-02-10'],
    ['2025-12-31T16:00:00+07:00', '2026-01-05'],
  ])('an order at %s is for %s', (time, day) => {
    expect(calendar.tradingDayAt(Date.parse(time)).day).toBe(day);
  });

  test('counts trading days in both directions', () => {
    expect(calendar.shift('2026-04-29', 2)).toBe('2026-05-05');
    expect(calendar.shift('2026-02-23', -1)).toBe('2026-02-13');
    expect(calendar.onOrBefore('2026-09-02')).toBe('2026-08-28');
    expect(calendar.knownUntil()).toBe('2027-12-31');
  });

  test.each([
    ['hose', '2026-02-12', instant('13:00', '2026-02-23')],
    ['bond', '2026-02-12', instant('15:00', '2026-02-13')],
  ])('%s trades of %s settle', (name, day, due) => {
    expect(settlementInstant(calendar, day, segmentOf(LISTINGS[name]).settlement)).toBe(due);
  });

  test('the boundary after the end of day is the next trading day’s first', () => {
    expect(nextBoundary(calendar, instant('14:45'))).toBe(instant('14:55'));
    expect(nextBoundary(calendar, instant('15:00'))).toBe(instant('15:15'));
    const next = nextBoundary(calendar, instant('15:15', '2026-02-13'));
    expect(next).toBe(instant('08:45', '2026-02-23'));
  });
});

describe('sessions', () => {
  const [OPENING, CLOSING, TRADING] = ['OPENING_AUCTION', 'CLOSING_AUCTION', 'CONTINUOUS'];

  test.each([
    ['08:59:59.999', Array(5).fill('PRE_OPEN')],
    ['09:00', [OPENING, OPENING, TRADING, TRADING, TRADING]],
    ['09:15', [TRADING, 'PCA', TRADING, TRADING, TRADING]],
    ['11:30', Array(5).fill('LUNCH')],
    ['13:00', [TRADING, 'PCA', TRADING, TRADING, TRADING]],
    ['14:30', [CLOSING, CLOSING, CLOSING, CLOSING, TRADING]],
    ['14:45', ['CLOSED', 'CLOSED', 'PLO_CALL', 'CLOSED', TRADING]],
    ['14:55', ['CLOSED', 'CLOSED', 'PLO_CONTINUOUS', 'CLOSED', TRADING]],
    ['15:00', Array(5).fill('CLOSED')],
  ])('at %s', (time, phases) => {
    const sessions = Object.values(LISTINGS).map((each) => sessionAt(each, today, instant(time)));
    expect(sessions.map(({ phase }) => phase)).toEqual(phases);
  });

  test('an order placed in a break is for the session after it', () => {
    expect(entrySession(LISTINGS.hose, today, instant('07:00')).types).toEqual(['LO', 'ATO']);
    expect(entrySession(LISTINGS.hose, today, instant('12:00')).from).toBe(instant('13:00'));
  });

  test('an LO lives until the last phase that takes one ends', () => {
    expect(limitOrdersExpireAt(LISTINGS.hnx, today)).toBe(instant('14:45'));
    expect(limitOrdersExpireAt(LISTINGS.upcom, today)).toBe(instant('15:00'));
  });

  test.each([
    ['hose', '10:07', ['10:07', '10:22']],
    ['hose', '11:20', ['11:20', '11:30']],
    ['hnx', '12:00', ['13:00', '13:15']],
    ['hose', '14:35', null],
    ['restricted', '10:07', null],
    ['upcom', '10:07', null],
  ])('a halt on %s lifted at %s reopens with the auction %j', (name, time, auction) => {
    const period = auction && { from: instant(auction[0]), until: instant(auction[1]) };
    expect(reopeningAt(LISTINGS[name], today, instant(time))).toEqual(period);
  });

  test.each([
    ['hose', '08:59', null],
    ['hose', '09:00', '14:45'],
    ['hose', '11:30', null],
    ['hose', '14:45', '15:00'],
    ['upcom', '09:00', '15:00'],
    ['upcom', '15:00', null],
  ])('on %s at %s the put-through board ends at %s', (name, time, end) => {
    const board = dealBoardAt(LISTINGS[name], today, instant(time));
    expect(board?.until ?? null).toBe(end && instant(end));
  });
});
