import {
  adjustWarrant,
  bandLimits,
  Calendar,
  DEFAULT_HOLIDAYS,
  exPriceOf,
  segmentOf,
  sharesFor,
  warrantLastDay,
  warrantPayday,
  warrantSettlementPrice,
} from '#market';

const ticksOf = (venue) => segmentOf({ venue, kind: 'STOCK' }).ticks;

function event({ cash, shares, rights, at, split = null }) {
  return {
    cash: cash ? { perShare: cash } : null,
    shares: shares ? { ratio: shares } : null,
    rights: rights ? { ratio: rights, price: at } : null,
    split,
  };
}

const priceAfter = (before, ...events) => exPriceOf(ticksOf('HOSE'), before, events.map(event));

describe("an ex-date's reference", () => {
  test.each([
    ['SSI, 2026-08-17', 'HOSE', 24_500, { cash: 1000, shares: '100:20' }, 19_600, [20_950, 18_250]],
    ['MBS, 2026-08-17', 'HNX', 18_400, { cash: 1000 }, 17_400, [19_100, 15_700]],
    [
      'MBB, 2026-08-11',
      'HOSE',
      24_250,
      { shares: '100:15', rights: '10:1', at: 10_000 },
      20_200,
      null,
    ],
    ['VCB, 2025-10-03', 'HOSE', 62_100, { cash: 450 }, 61_700, [66_000, 57_400]],
    ['VCB, 2025-03-12', 'HOSE', 96_800, { shares: '1000:495' }, 64_700, [69_200, 60_200]],
    ['VHM, 2021-09-15', 'HOSE', 107_000, { cash: 1500, shares: '1000:300' }, 81_200, null],
  ])('is what was published for %s', (_, venue, before, terms, published, limits) => {
    const { reference } = exPriceOf(ticksOf(venue), before, [event(terms)]);
    expect(reference).toBe(published);
    const { ceiling, floor } = bandLimits(ticksOf(venue), reference, venue === 'HNX' ? 10 : 7);
    if (limits) expect([ceiling, floor]).toEqual(limits);
  });

  test("sums the day's events, and rounds once to the tick of the result", () => {
    expect(priceAfter(30_000, { shares: '10:1' }, { shares: '10:1' }).reference).toBe(25_000);
    expect(priceAfter(50_200, { cash: 260 }).reference).toBe(49_950);
    expect(priceAfter(10_050, { cash: 65 }).reference).toBe(9990);
  });

  test('leaves out rights that cost at least the price after the other events', () => {
    const bonus = { shares: '1:1' };
    expect(priceAfter(20_000, bonus, { rights: '1:1', at: 12_000 }).reference).toBe(10_000);
    expect(priceAfter(20_000, bonus, { rights: '1:1', at: 7000 }).reference).toBe(9000);
  });

  test('leaves out cash at or above the price, and never falls below a tick', () => {
    expect(priceAfter(3000, { cash: 3000 })).toEqual({ reference: 3000, wideBand: true });
    expect(priceAfter(3000, { cash: 2999 })).toEqual({ reference: 10, wideBand: false });
  });

  test('follows a split by the inverse of its ratio', () => {
    expect(priceAfter(100_000, { split: '1:3' }).reference).toBe(33_350);
    expect(priceAfter(2010, { split: '10:1' }).reference).toBe(20_100);
  });
});

test.each([
  [148, '100:20', 29],
  [100, '12:19', 158],
  [82, '100:95', 77],
  [999_999_999_999_999, '3:1', 333_333_333_333_333],
])('%i shares at %s get %i', (held, ratio, shares) => {
  expect(sharesFor(held, ratio)).toBe(shares);
});

describe('a warrant', () => {
  test.each([
    [107_000, 81_200, { strike: 130_000, ratio: 5 }, { strike: 98_654, ratio: 3.7944 }],
    [20_300, 19_800, { strike: 20_800, ratio: 2 }, { strike: 20_288, ratio: 1.9507 }],
  ])('follows its underlying from %i to %i', (before, reference, from, to) => {
    expect(adjustWarrant(from, { before, reference })).toEqual(to);
  });

  test('counts its last day and its payday in trading days', () => {
    const calendar = new Calendar(DEFAULT_HOLIDAYS);
    expect(warrantLastDay(calendar, '2026-09-03')).toBe('2026-08-27');
    expect(warrantPayday(calendar, '2026-08-27')).toBe('2026-09-08');
  });

  test('settles at the mean of five closes, and not of fewer', () => {
    expect(warrantSettlementPrice([150_000, 152_000, 155_000, 158_000, 160_000])).toBe(155_000);
    expect(warrantSettlementPrice([150_000, 152_000, 155_000, 158_000])).toBeNull();
  });
});
