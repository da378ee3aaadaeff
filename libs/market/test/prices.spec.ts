import {
  isOnTick,
  listingOf,
  listingsOf,
  lowestPrice,
  rollInstrument,
  segmentOf,
  stepInside,
  tickDown,
  tickUp,
} from '#market';
import { instrument } from './instrument.js';
import { PUBLISHED_LIMITS } from './published-limits.js';

const limitsOf = ({ floor, ceiling }) => [floor, ceiling];

describe('ticks', () => {
  test.each([
    ['HOSE', 'STOCK', 9990, 10_000],
    ['HOSE', 'STOCK', 10_000, 10_050],
    ['HOSE', 'FUND', 49_950, 50_000],
    ['HOSE', 'STOCK', 50_000, 50_100],
    ['HOSE', 'ETF', 50_000, 50_010],
    ['HOSE', 'WARRANT', 12_000, 12_010],
    ['HNX', 'STOCK', 900, 1000],
    ['HNX', 'ETF', 12_345, 12_346],
    ['HNX', 'BOND', 100_000, 100_001],
    ['UPCOM', 'STOCK', 100, 200],
  ])('on %s a %s steps between %i and %i', (venue, kind, lower, upper) => {
    const { ticks } = segmentOf({ venue, kind });
    expect([tickDown(ticks, upper), tickUp(ticks, lower)]).toEqual([lower, upper]);
    expect(isOnTick(ticks, (lower + upper) / 2)).toBe(false);
  });

  test('a step stays inside the limits', () => {
    const listing = listingOf(instrument());
    expect(stepInside(listing, 26_750, 'UP')).toBe(26_750);
    expect(stepInside(listing, 23_250, 'DOWN')).toBe(23_250);
  });
});

describe('limits', () => {
  test.each(PUBLISHED_LIMITS)('$symbol comes out as published', ({ floor, ceiling, ...given }) => {
    expect(limitsOf(listingOf(instrument(given)))).toEqual([floor, ceiling]);
  });

  test('published ones win, and a bond has none', () => {
    const published = { publishedFloor: 20_000, publishedCeiling: 30_000 };
    expect(limitsOf(listingOf(instrument(published)))).toEqual([20_000, 30_000]);
    const bond = listingOf(instrument({ ...published, venue: 'HNX', kind: 'BOND' }));
    expect([...limitsOf(bond), bond.reference]).toEqual([null, null, 25_000]);
  });
});

describe('warrants, on a share that can move 1,750 either way', () => {
  function warrant(changes, share = {}) {
    const terms = { symbol: 'CABC', kind: 'WARRANT', underlying: 'ABC', ...changes };
    const all = [instrument(terms), instrument(share)];
    return listingsOf(new Map(all.map((each) => [each.symbol, each]))).get('CABC');
  }

  test.each([
    [1500, 2, 630, 2370],
    [1500, 1.9712, 620, 2380],
    [500, 2, 0, 1370],
    [1500, 500, 1490, 1510],
  ])('reference %i at ratio %d', (reference, ratio, floor, ceiling) => {
    expect(limitsOf(warrant({ reference, ratio }))).toEqual([floor, ceiling]);
  });

  test('under a floor of 0 the lowest price is one tick', () => {
    expect(lowestPrice(warrant({ reference: 500, ratio: 2 }))).toBe(10);
  });

  test('do not trade while the share has no reference', () => {
    expect(warrant({ reference: 500, ratio: 2 }, { reference: null }).reference).toBeNull();
  });
});

describe('the next day', () => {
  const idle = (start, days) =>
    Array.from({ length: days }).reduce((rolled) => rollInstrument(rolled, undefined), start);

  test('starts from the close, without yesterday’s published limits or wide band', () => {
    const today = instrument({ firstDay: true, publishedCeiling: 30_000, idleDays: 3 });
    const totals = { close: 26_000, volume: 200, value: 5_100_000 };
    expect(rollInstrument(today, totals)).toEqual(
      instrument({ reference: 26_000, rolledReference: 26_000 }),
    );
  });

  test.each([
    [5_009_999, 25_000],
    [5_010_000, 25_100],
  ])('on UPCOM 200 shares for %i give a mean of %i', (value, reference) => {
    const totals = { close: 24_000, volume: 200, value };
    expect(rollInstrument(instrument({ venue: 'UPCOM' }), totals).reference).toBe(reference);
  });

  test('keeps the reference and the wide band after a day without a match', () => {
    const rolled = idle(instrument({ firstDay: true }), 1);
    expect(rolled).toMatchObject({ reference: 25_000, firstDay: true });
  });

  test.each([
    [{ venue: 'UPCOM' }, 25, false],
    [{ venue: 'UPCOM' }, 26, true],
    [{ venue: 'HNX' }, 26, false],
    [{ status: 'SUSPENDED' }, 24, false],
    [{ status: 'SUSPENDED' }, 25, true],
    [{ status: 'HALTED' }, 24, false],
    [{ status: 'HALTED' }, 25, true],
  ])('%j after %i days without a match is a first day: %s', (changes, days, firstDay) => {
    expect(idle(instrument(changes), days).firstDay).toBe(firstDay);
  });
});
