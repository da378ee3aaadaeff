import {
  Calendar,
  clearingStepAt,
  DEFAULT_HOLIDAYS,
  krxCode,
  lastTradingDay,
  listingOf,
  nextClearingTime,
  olderCode,
  PRODUCTS,
  readContractCode,
  rollInstrument,
  segmentOf,
  sessionAt,
  settlementPriceOf,
  toQuoted,
  toUnits,
} from '#market';
import { instant, instrument } from './instrument.js';

const calendar = new Calendar(DEFAULT_HOLIDAYS);
const index = instrument({
  symbol: '41I1G2000',
  venue: 'HNX',
  kind: 'INDEX_FUTURE',
  reference: 19_557,
});
const bond = instrument({
  symbol: '41B5G3000',
  venue: 'HNX',
  kind: 'BOND_FUTURE',
  reference: 105_595,
});

describe('contract codes', () => {
  test.each([
    ['41I1A3000', 'VN30F2003', 'VN30', 2020, 3],
    ['41I1F5000', 'VN30F2505', 'VN30', 2025, 5],
    ['41I2GB000', 'VN100F2611', 'VN100', 2026, 11],
    ['41B59C000', 'GB05F1912', 'GB05', 2019, 12],
    ['41BAJ6000', 'GB10F2806', 'GB10', 2028, 6],
    ['41I1WC000', 'VN30F3912', 'VN30', 2039, 12],
  ])('%s is %s', (krx, older, underlying, year, month) => {
    const contract = { underlying, year, month };
    expect([readContractCode(krx), readContractCode(older)]).toEqual([contract, contract]);
    expect([krxCode(contract), olderCode(contract)]).toEqual([krx, older]);
  });

  test('a spread names both its legs', () => {
    const spread = {
      underlying: 'VN30',
      year: 2019,
      month: 12,
      secondLeg: { year: 2020, month: 3 },
    };
    expect(readContractCode('42I19CA3S')).toEqual(spread);
    expect([krxCode(spread), olderCode(spread)]).toEqual(['42I19CA3S', null]);
  });

  test('every code is read back in its own time, though years repeat after 30', () => {
    for (const underlying of Object.keys(PRODUCTS)) {
      for (let year = 2010; year < 2100; year++) {
        const contract = { underlying, year, month: 9 };
        expect(readContractCode(krxCode(contract), `${year - 1}-12-01`)).toEqual(contract);
      }
    }
  });

  test.each([
    '41I1I3000',
    '41I1GD000',
    '41I3G3000',
    '41B5G2000',
    '41I1G3001',
    '42I1A39CS',
    'VN30F2513',
    'VN30F2500',
    'VN30F1M',
    'HPG',
  ])('%s is none', (code) => expect(readContractCode(code)).toBeNull());

  test.each([
    ['41I1G2000', '2026-02-13'],
    ['41I1G1000', '2026-01-15'],
    ['41I2G5000', '2026-05-21'],
    ['41B5G3000', '2026-03-13'],
    ['41BAG3000', '2026-03-25'],
  ])('%s ends on %s', (code, day) => {
    expect(lastTradingDay(readContractCode(code), calendar)).toBe(day);
  });
});

describe('prices', () => {
  test('limits are those that the exchange published', () => {
    expect(listingOf(index)).toMatchObject({ ceiling: 20_925, floor: 18_189 });
    expect(listingOf(bond)).toMatchObject({ ceiling: 108_762, floor: 102_428 });
  });

  test('every tenth of a point is a whole number inside, and nothing finer is', () => {
    const segment = segmentOf(index);
    const tenths = Array.from({ length: 30_000 }, (_, at) => at + 1);
    expect(tenths.filter((it) => toUnits(segment, toQuoted(segment, it)) !== it)).toEqual([]);
    expect(Number.isInteger(toUnits(segment, 1955.75))).toBe(false);
  });

  test('the settlement price is the closing auction, else the mean, else the previous one', () => {
    const continuous = { volume: 2, value: 19_000 + 19_001 };
    expect(settlementPriceOf(19_100, continuous)).toBe(19_100);
    expect(settlementPriceOf(null, continuous)).toBe(19_001);
    expect(settlementPriceOf(null, { volume: 0, value: 0 })).toBeNull();
    const next = (settlementPrice) =>
      rollInstrument(index, { close: 1, ...continuous, settlementPrice });
    expect([next(19_100).reference, next(null).reference]).toEqual([19_100, 19_557]);
  });
});

describe('the day', () => {
  const at = (time, day?) => {
    const now = instant(time, day);
    return sessionAt(listingOf(index), calendar.tradingDayAt(now), now);
  };

  test.each([
    ['08:44:59', 'PRE_OPEN', []],
    ['08:45', 'OPENING_AUCTION', ['LO', 'ATO']],
    ['09:00', 'CONTINUOUS', ['LO', 'MTL', 'MOK', 'MAK']],
    ['11:30', 'LUNCH', []],
    ['14:30', 'CLOSING_AUCTION', ['LO', 'ATC']],
    ['14:45', 'CLOSED', []],
  ])('at %s is %s', (time, phase, types) => expect(at(time)).toMatchObject({ phase, types }));

  test('a contract is closed for good once its last day has ended', () => {
    expect(at('14:00', '2026-02-13').phase).toBe('CONTINUOUS');
    expect(at('15:15', '2026-02-13').phase).toBe('CLOSED');
    expect(at('10:00', '2026-02-23').phase).toBe('CLOSED');
  });

  test('the notice follows the last day before a holiday, and the block waits for the next', () => {
    const steps = [];
    for (let now = instant('14:00', '2026-02-13'); steps.length < 4;) {
      now = nextClearingTime(calendar, now);
      steps.push([clearingStepAt(calendar, now), now]);
    }
    expect(steps).toEqual([
      ['MARK', instant('15:15', '2026-02-13')],
      ['NOTICE', instant('16:30', '2026-02-13')],
      ['MORNING', instant('08:45', '2026-02-23')],
      ['BLOCK', instant('09:30', '2026-02-23')],
    ]);
  });
});
