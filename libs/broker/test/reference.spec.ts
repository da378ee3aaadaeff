import { addDays } from '#market';
import { checkFinalPrice } from '../src/index.js';
import { BackOffice } from './back-office.js';

const HPG = { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 };
const CW = { ...HPG, symbol: 'CW', kind: 'WARRANT', reference: 1500, underlying: 'HPG', ratio: 2 };
const BOND = { symbol: 'BOND', venue: 'HNX', kind: 'BOND', reference: 100_000 };
const FUTURE = { symbol: 'VN30F2612', venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 };
const MORNING = { ...HPG, status: 'NORMAL', firstDay: true, foreignRoom: 1000 };
const TOMORROW = '2026-12-15';

const office = () => new BackOffice(HPG, CW, BOND, FUTURE);
const moves = ({ differences }) =>
  differences.map(({ symbol, field, from, to }) => `${symbol} ${field} ${from} ${to}`);

describe.each([undefined, TOMORROW])('with the date %s', (effective) => {
  test.each([
    ['BOND', { ceiling: 100_000.5 }, 'ceiling'],
    ['BOND', { floor: 0.5 }, 'floor'],
    ['BOND', { kind: 'STOCK' }, 'kind'],
    ['HPG', { reference: 25_000.5 }, 'reference'],
    ['HPG', { reference: 1e12 }, 'reference'],
    ['HPG', { ceiling: 1e12 }, 'ceiling'],
    ['HPG', { reference: 25_000, ceiling: 24_000 }, 'ceiling'],
    ['HPG', { reference: 25_000, floor: 26_000 }, 'floor'],
    ['HPG', { reference: null, ceiling: 24_000, floor: 26_000 }, 'floor'],
    ['HPG', { ratio: 2 }, 'ratio'],
    ['HPG', { underlying: 'CW' }, 'underlying'],
    ['HPG', { initialMarginPpm: 1 }, 'initialMarginPpm'],
    ['HPG', { kind: 'WARRANT' }, 'kind'],
    ['CW', { ratio: 0.0001 }, 'ratio'],
    ['CW', { venue: 'UPCOM' }, 'kind'],
    ['CW', { underlying: 'CW' }, 'underlying'],
    ['CW', { underlying: 'BOND' }, 'underlying'],
    ['CW', { underlying: 'VN30F2612' }, 'underlying'],
    ['CW', { underlying: 'NONE' }, 'underlying'],
    ['CW2', { ...CW, symbol: 'CW2', underlying: 'CW' }, 'underlying'],
    ['VN30F2612', { ceiling: 1e9 }, 'ceiling'],
    ['VN30F2612', { kind: 'STOCK' }, 'kind'],
    ['VN30F2612', { kind: 'BOND_FUTURE' }, 'kind'],
  ])('%s cannot be given %j', (symbol, fields, field) => {
    expect(office().faults({ symbol, ...fields, effective })).toEqual([field]);
  });

  test('a warrant that has been used stays one, until its reference is cleared', () => {
    const it = office();
    it.used.add('CW');
    const mistyped = { symbol: 'CW', venue: 'UPCOM', kind: 'STOCK', effective };
    expect(it.faults(mistyped)).toEqual([null]);
    it.load([{ symbol: 'CW', reference: null }]);
    expect(it.faults(mistyped)).toEqual([]);
  });

  test('a symbol is given once a day', () => {
    expect(office().faults({ ...HPG, effective }, { ...HPG, effective })).toEqual(['symbol']);
  });
});

test('a contract listed as a stock can be put right while nothing names it', () => {
  const it = new BackOffice({ ...FUTURE, kind: 'STOCK', reference: null, foreignRoom: 0 });
  it.used.add(FUTURE.symbol);
  expect(it.faults(FUTURE)).toEqual(['kind']);
  it.used.clear();
  expect(it.faults(FUTURE)).toEqual([]);
  expect([it.listing(FUTURE.symbol).reference, it.rooms.get(FUTURE.symbol)]).toEqual([
    19_000,
    null,
  ]);
});

describe.each(['busy', 'traded'])('a symbol that is %s', (fact) => {
  test.each([
    ['HPG', 'HPG', { venue: 'HNX' }],
    ['HPG', 'HPG', { kind: 'ETF' }],
    ['HPG', 'HPG', { reference: 20_000 }],
    ['HPG', 'HPG', { reference: null }],
    ['HPG', 'HPG', { ceiling: 26_000 }],
    ['HPG', 'HPG', { floor: 24_000 }],
    ['HPG', 'HPG', { firstDay: true }],
    ['CW', 'CW', { ratio: 4 }],
    ['CW', 'CW', { underlying: null }],
    ['CW', 'HPG', { reference: 30_000 }],
  ])('%s keeps %s from %j, but only today', (inUse, symbol, fields) => {
    const it = office().at('14', '10:00');
    it[fact].add(inUse);
    expect(it.load([{ symbol, ...fields }]).faults).toMatchObject([{ symbol: inUse, field: null }]);
    expect(it.faults({ symbol, ...fields, effective: TOMORROW })).toEqual([]);
  });

  test.each([
    { name: 'Hòa Phát' },
    { status: 'RESTRICTED' },
    { status: 'DELISTED' },
    { foreignRoom: 5 },
    { ceiling: 26_750 },
  ])('takes %j', (fields) => {
    const it = office().at('14', '10:00');
    it[fact].add('HPG');
    expect(it.faults({ symbol: 'HPG', ...fields })).toEqual([]);
  });
});

test('an auction with orders in it can be halted, and not restricted', () => {
  const it = office().at('14', '09:05');
  it.busy.add('HPG');
  expect(it.faults({ symbol: 'HPG', status: 'RESTRICTED' })).toEqual([null]);
  expect(it.faults({ symbol: 'HPG', status: 'HALTED' })).toEqual([]);
});

describe.each([
  ['an undated file', true, undefined],
  ['a dated file', true, '2026-12-14'],
  ['undated JSON', false, undefined],
  ['dated JSON', false, '2026-12-14'],
])('%s, loaded again', (_, fromFile, effective) => {
  const rows = [{ ...MORNING, effective }];
  let it;
  beforeEach(() => {
    it = new BackOffice();
    it.load(rows, fromFile);
  });

  test('at once changes and skips nothing', () => {
    expect(it.load(rows, fromFile)).toMatchObject({ differences: [], skipped: [] });
  });

  test('at noon undoes no halt, correction or purchase', () => {
    it.load([{ symbol: 'HPG', status: 'HALTED' }]);
    it.load([{ symbol: 'HPG', reference: 26_000 }]);
    it.rooms.set('HPG', 0);
    const { differences, skipped, revision } = it.at('14', '12:00').load(rows, fromFile);
    expect([differences, revision.commands()]).toEqual([[], []]);
    expect(skipped).toEqual([{ index: 0, symbol: 'HPG', reason: 'ALREADY_LOADED' }]);
  });

  test('with one figure changed gives only that', () => {
    it.load([{ symbol: 'HPG', status: 'HALTED' }]);
    const plan = it.load([{ ...rows[0], foreignRoom: 700 }], fromFile);
    expect(moves(plan)).toEqual(['HPG foreignRoom 1000 700']);
    expect(plan.skipped).toMatchObject([{ reason: 'ALREADY_LOADED', fields: ['status'] }]);
  });

  test('at 15:20 leaves the next day as it is', () => {
    const plan = it.endDay('14', { HPG: 26_750 }).at('14', '15:20').load(rows, fromFile);
    expect(plan.skipped).toMatchObject([{ reason: 'DAY_ENDED' }]);
    expect(it.listing('HPG')).toMatchObject({ reference: 26_750, firstDay: false });
  });
});

test('halts and corrections can be given again and again', () => {
  const it = office();
  for (const status of ['HALTED', 'NORMAL', 'HALTED', 'NORMAL']) {
    for (const row of [{ symbol: 'HPG' }, HPG]) {
      it.load([{ symbol: 'HPG', status: 'SUSPENDED' }]);
      it.load([{ ...row, status }]);
      expect(it.listing('HPG').status).toBe(status);
    }
  }
});

test('a figure for room counts once a trading day', () => {
  const it = new BackOffice({ ...HPG, foreignRoom: 1000 });
  const load = () => it.load([{ symbol: 'HPG', foreignRoom: 1000 }]).revision.rooms.size;
  expect(load()).toBe(0);
  it.endDay('14');
  expect([load(), load()]).toEqual([1, 0]);
});

describe('a date', () => {
  test('on a weekend means the Monday', () => {
    const it = office().at('14', '10:00');
    it.load([{ symbol: 'HPG', name: 'Saturday', effective: '2026-12-12' }]);
    it.load([{ symbol: 'HPG', name: 'Friday', effective: '2026-12-11' }]);
    expect(it.instruments.get('HPG').name).toBe('Saturday');
  });

  test('that has gone by still delists', () => {
    const it = office();
    it.load([{ symbol: 'HPG', status: 'DELISTED', effective: '2026-12-01' }]);
    expect(it.listing('HPG').status).toBe('DELISTED');
  });

  test('ahead waits once, and is not loaded again on its day', () => {
    const it = office();
    const row = { ...MORNING, effective: TOMORROW };
    expect(it.load([row], true).differences).toContainEqual(
      expect.objectContaining({ field: 'firstDay', from: false, to: true, effective: TOMORROW }),
    );
    it.load([{ symbol: 'HPG', status: 'HALTED', effective: TOMORROW }]);
    expect(it.load([row], true).skipped).toMatchObject([{ reason: 'ALREADY_LOADED' }]);
    it.endDay('14').at('15', '12:00');
    expect(it.load([row], true).revision.commands()).toEqual([]);
    expect(it.listing('HPG')).toMatchObject({ status: 'HALTED', firstDay: true });
  });

  test('is checked against the changes that come before it', () => {
    const halt = { symbol: 'NEW', status: 'HALTED', effective: '2026-12-16' };
    expect(office().faults(halt, { ...HPG, symbol: 'NEW', effective: TOMORROW })).toEqual([]);
    expect(office().faults(halt)).toEqual(['venue']);
  });
});

test("a load tells of the warrants' limits that move with it", () => {
  expect(moves(office().load([{ symbol: 'HPG', reference: 30_000 }]))).toEqual([
    'HPG reference 25000 30000',
    'HPG ceiling 26750 32100',
    'HPG floor 23250 27900',
    'CW ceiling 2370 2550',
    'CW floor 630 450',
  ]);
});

describe('the end of the day', () => {
  test('drops whole a change that no longer passes', () => {
    const it = office();
    it.load([{ symbol: 'HPG', ceiling: 26_000, status: 'HALTED', effective: TOMORROW }]);
    it.endDay('14', { HPG: 26_750 });
    expect(it.listing('HPG')).toMatchObject({ status: 'NORMAL', ceiling: 28_600 });
    expect(it.incidents).toMatchObject([{ alarm: 'CHANGE_DROPPED', symbol: 'HPG' }]);
  });

  test('stops a symbol that it cannot roll, which its old row mends', () => {
    const it = office();
    Object.assign(it.instruments.get('CW'), { venue: 'UPCOM', kind: 'STOCK' });
    it.used.add('CW');
    it.endDay('14', { CW: 40, HPG: 26_000 });
    expect(it.incidents).toMatchObject([{ alarm: 'BOUNDARY_FAULT', symbol: 'CW' }]);
    expect([it.listing('CW').reference, it.listing('HPG').reference]).toEqual([null, 26_000]);
    expect(it.load([{ symbol: 'CW', name: 'Still stopped' }]).mended).toEqual([]);
    expect(it.load([CW]).mended).toEqual(['CW']);
    expect(it.listing('CW')).toMatchObject({ kind: 'WARRANT', reference: 1500 });
  });

  test.each([1900, 190, null])(
    'settles an idle future as before, at a reference of %s',
    (reference) => {
      const { symbol } = FUTURE;
      const it = office().endDay('14', { [symbol]: 20_000 });
      it.load([{ symbol, reference }]);
      expect(checkFinalPrice(it.instruments.get(symbol), 2000)).toBeNull();
      it.endDay('15');
      expect(it.listing(symbol)).toMatchObject({
        settlementPrice: 20_000,
        reference: reference && 20_000,
      });
    },
  );
});

describe('holidays', () => {
  test('cannot change a day that has begun, or shut the market for over 30 days', () => {
    const it = office().at('14', '08:45');
    const from = (count) => Array.from({ length: count }, (_, at) => addDays('2027-03-02', at));
    expect(it.holidays('2026-12-14')).toContain('already begun');
    expect(it.holidays(...from(31))).toContain('over 30 days');
    expect(it.holidays(...from(30))).toBeNull();
  });

  test('cannot revive a contract', () => {
    const it = office();
    it.holidays('2026-12-17', '2026-12-18');
    it.endDay('16');
    expect(it.holidays('2026-12-18')).toContain('VN30F2612 has expired');
    expect(it.holidays('2026-12-17')).toBeNull();
  });

  test('that move a last day drop the final price that was given for it', () => {
    const it = office();
    it.holidays('2026-12-17');
    it.instruments.get(FUTURE.symbol).finalValue = 190_000_000;
    it.at('16', '12:00').holidays('2026-12-17', '2026-12-30');
    expect(it.listing(FUTURE.symbol).finalValue).toBe(190_000_000);
    it.holidays();
    expect(it.listing(FUTURE.symbol).finalValue).toBeNull();
  });

  test('added and dropped overnight leave a dated change to its own day', () => {
    const it = new BackOffice({ ...HPG, foreignRoom: 500 });
    const effective = '2026-12-16';
    const move = { symbol: 'HPG', venue: 'HNX', status: 'RESTRICTED', foreignRoom: 900, effective };
    it.load([move, { ...HPG, symbol: 'NEW', effective }]);
    it.endDay('14').holidays(TOMORROW);
    expect(it.listing('HPG').venue).toBe('HNX');
    it.load([{ symbol: 'HPG', status: 'HALTED' }]);
    it.holidays();
    expect(it.listing('HPG')).toMatchObject({ venue: 'HOSE', status: 'HALTED' });
    expect([it.rooms.get('HPG'), it.listing('NEW').reference]).toEqual([500, null]);
    it.endDay('15');
    expect([it.listing('HPG').venue, it.listing('NEW').reference]).toEqual(['HNX', 25_000]);
    expect([it.rooms.get('HPG'), it.incidents]).toEqual([900, []]);
  });
});
