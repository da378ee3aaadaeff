import fc from 'fast-check';
import { readInstruments } from '#files';
import { csv, problemsOf, saying, xlsx } from './samples.js';

const recordsOf = async (bytes, options) =>
  (await readInstruments(bytes, options)).rows.map(({ record }) => record);
const priced = (...prices) =>
  csv('symbol;venue;ref', ...prices.map((price, at) => `A0${at};HOSE;${price}`));
const referencesOf = async (bytes, priceUnit) =>
  (await recordsOf(bytes, { priceUnit })).map(({ reference }) => reference);

describe('prices', () => {
  test('dong, however written', async () => {
    const forms = ['39.050', '39,050', '39050.0', '39 050', '39.050,00', '39,050 ₫', '3.905E+04'];
    expect(await referencesOf(priced(...forms))).toEqual(forms.map(() => 39050));
  });

  test.each([
    [
      ['8.05', '39.050', '25', '8.050000000000001'],
      [8050, 39050, 25000, 8050],
    ],
    [
      ['8,05', '39,050', '1.358,7'],
      [8050, 39050, 1358700],
    ],
    [
      ['8.05', '1,250'],
      [8050, 1250000],
    ],
    [['39,050'], [39050]],
  ])('thousands: %j', async (written, dong) => {
    expect(await referencesOf(priced(...written), 'thousand')).toEqual(dong);
  });

  test('every price in thousands comes back exactly', async () => {
    const property = fc.asyncProperty(fc.integer({ min: 1, max: 2_000_000 }), async (dong) => {
      expect(await referencesOf(priced(dong / 1000), 'thousand')).toEqual([dong]);
    });
    await fc.assert(property, { seed: 8 });
  });

  test("a workbook's number is never read as grouped digits", async () => {
    const bytes = await xlsx(['symbol', 'venue', 'ref'], ['HPG', 'HOSE', 39.051]);
    expect(await referencesOf(bytes, 'thousand')).toEqual([39051]);
    expect(await problemsOf(readInstruments(bytes))).toEqual([[2, 'C', saying('thousand')]]);
  });

  test.each([
    [['symbol,venue,Giá TC (nghìn đồng)']],
    [['symbol,venue,ref', ',,x1000']],
    [['Đơn vị tính: 1.000 đồng', 'symbol,venue,ref']],
  ])('a unit that the file states is used: %j', async (top) => {
    const bytes = csv(...top, 'HPG,HOSE,8.05');
    expect(await referencesOf(bytes)).toEqual([8050]);
    const [problem] = await problemsOf(readInstruments(bytes, { priceUnit: 'dong' }));
    expect(problem[2]).toContain('another unit');
  });

  test.each([
    ['8.05', undefined, 'priceUnit=thousand'],
    ['8.05', 'dong', 'priceUnit=thousand'],
    ['25', undefined, 'may be dong or thousands'],
    ['105.0', undefined, 'may be dong or thousands'],
    ['39050', 'thousand', 'Is the file in dong?'],
    ['8.0505', 'thousand', 'not a whole number of dong'],
    ['-100', undefined, 'negative'],
    ['3.90.50', undefined, 'not a number'],
    ['#N/A', undefined, 'spreadsheet error'],
    ['1e30', undefined, 'too large'],
  ])('%s in %s is refused', async (price, priceUnit, words) => {
    const problems = await problemsOf(readInstruments(priced(price), { priceUnit }));
    expect(problems).toEqual([[2, 'C', saying(words)]]);
  });

  test('a share at a few hundred dong is no cause for doubt', async () => {
    expect(await referencesOf(priced('400'))).toEqual([400]);
    expect(await referencesOf(priced('25'), 'dong')).toEqual([25]);
  });
});

describe('a feed', () => {
  const feed = csv(
    'symbol,ceiling,floor,ref_price,stock_type,exchange,trading_status,current_room,underlying_symbol,exercise_ratio',
    'VCB,97300,84700,91000,STOCK,HSX,TRADING_ACTIVATED,-1520.0,,0',
    'CII425021,999999999,0,101250,BOND,BOND,,,,',
    'CVCB2601,1900,0,700,CW,HSX,,nan,VCB,1.9712:1',
    'FUCVREIT,0,0,0,UNIT_TRUST,HSX,Hạn chế giao dịch,"4,900,000",,',
    'E1VFVN30,,,,fund,HSX,listed,,,',
    '41I1G9000,2033.1,1767.1,1900.1,FU,XHNF,,,VN30,',
    'OLD_1,x,y,z,STOCK,DELISTED,,,,',
    'ROS,,,,STOCK,HSX,Hủy niêm yết,,,',
    'VNINDEX,,,1280.5,index,HSX,,,,',
    'E1VFVN30,,,,ETF,HOSE,,,,',
  );

  test('gives the records that the JSON form takes', async () => {
    expect(await recordsOf(feed)).toStrictEqual([
      {
        symbol: 'VCB',
        venue: 'HOSE',
        kind: 'STOCK',
        reference: 91000,
        ceiling: 97300,
        floor: 84700,
        status: 'NORMAL',
        foreignRoom: -1520,
      },
      { symbol: 'CII425021', venue: 'HNX', kind: 'BOND', reference: 101250 },
      {
        symbol: 'CVCB2601',
        venue: 'HOSE',
        kind: 'WARRANT',
        reference: 700,
        ceiling: 1900,
        floor: 0,
        underlying: 'VCB',
        ratio: 1.9712,
      },
      {
        symbol: 'FUCVREIT',
        venue: 'HOSE',
        kind: 'FUND',
        status: 'RESTRICTED',
        foreignRoom: 4900000,
      },
      { symbol: 'E1VFVN30', venue: 'HOSE', kind: 'ETF' },
      {
        symbol: '41I1G9000',
        venue: 'HNX',
        kind: 'INDEX_FUTURE',
        reference: 1900.1,
        ceiling: 2033.1,
        floor: 1767.1,
      },
    ]);
  });

  test('says what it skipped', async () => {
    expect((await readInstruments(feed)).skipped).toEqual([
      { row: 8, symbol: 'OLD_1', reason: 'DELISTED' },
      { row: 9, symbol: 'ROS', reason: 'DELISTED' },
      { row: 10, symbol: 'VNINDEX', reason: 'INDEX' },
      { row: 11, symbol: 'E1VFVN30', reason: 'REPEATED' },
    ]);
  });
});

describe('futures', () => {
  const file = (...rows) => csv('symbol;exchange;ref;room;IM rate', ...rows);

  test('an index is in points whatever the unit, and a bond future like any bond', async () => {
    const rows = file(
      '41I1G2000;XHNF;1.955,7;0;17',
      'VN100F2603;HNX;1,900;;',
      '41B5G3000;DVX;105,595;;2,5%',
    );
    const read = await readInstruments(rows, { priceUnit: 'thousand' });
    const [index, bond] = ['INDEX_FUTURE', 'BOND_FUTURE'].map((kind) => ({ venue: 'HNX', kind }));
    expect(read.rows.map(({ record }) => record)).toStrictEqual([
      { symbol: '41I1G2000', ...index, reference: 1955.7, initialMarginPpm: 170_000 },
      { symbol: 'VN100F2603', ...index, reference: 1900 },
      { symbol: '41B5G3000', ...bond, reference: 105_595, initialMarginPpm: 25_000 },
    ]);
  });

  test('spreads, and names for whichever contract is nearest, are skipped', async () => {
    const { skipped } = await readInstruments(
      file('42I19CA3S;XHNF;;;', 'VN30F1M;XHNF;;;', 'HPG;HSX;;;'),
    );
    expect(skipped.map(({ reason }) => reason)).toEqual(['SPREAD', 'ROLLING_NAME']);
  });

  test.each([
    ['41I1G2000;XHNF;1955.75;;', 'C', 'tenths of a point'],
    ['41I1G2000;XHNF;1955700;;', 'C', 'in points'],
    ['41I1G2000;XHNF;;;0.17', 'E', 'per cent'],
    ['41B5G2000;XHNF;;;', 'A', 'not a contract code'],
  ])('%s is refused', async (row, column, words) => {
    expect(await problemsOf(readInstruments(file(row)))).toEqual([[2, column, saying(words)]]);
  });
});

test('a column of its own may mark what is delisted', async () => {
  const file = await readInstruments(csv('symbol,board,is_delisted', 'HPG,HSX,0', 'ROS,HSX,1'));
  expect(file.skipped).toEqual([{ row: 3, symbol: 'ROS', reason: 'DELISTED' }]);
});

test('a missing kind follows from the symbol and the venue', async () => {
  const file = await readInstruments(
    csv(
      'ticker,Sàn',
      'VND,HSX',
      'FUEVFVND,HSX',
      'FUCTVGF4,HSX',
      'CTCB2605,HSX',
      'CTG123018,HNX',
      'X1,BOND',
      'VN30F2505,HNX',
      'F1M,XHNF',
    ),
  );
  const kinds = file.rows.map(({ record }) => record.kind);
  expect(kinds).toEqual(['STOCK', 'ETF', 'FUND', 'WARRANT', 'BOND', 'BOND', 'INDEX_FUTURE']);
  expect(file.skipped.map(({ symbol }) => symbol)).toEqual(['F1M']);
});

test('a price board without venues updates symbols that are on file', async () => {
  const board = csv('Mã CK;TC;Trần;Sàn', 'HPG*;26.750;28.600;24.900');
  const known = new Map([['HPG', { venue: 'HOSE', kind: 'STOCK' }]]);
  expect(await recordsOf(board, { known })).toEqual([
    { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 26750, ceiling: 28600, floor: 24900 },
  ]);
  expect(await problemsOf(readInstruments(board))).toEqual([
    [2, undefined, saying('needs a venue')],
  ]);
});

test.each([
  '02/03/2026',
  '2/3/2026',
  '02.03.2026',
  '2026-03-02 00:00:00',
  '20260302',
  '2 Mar 2026',
  '46083',
])('the date %s', async (date) => {
  const [record] = await recordsOf(csv('symbol,venue,Ngày hiệu lực', `SHS,HOSE,${date}`));
  expect(record.effective).toBe('2026-03-02');
});

test("a workbook's dates and truth values", async () => {
  const date = { value: new Date('2026-12-28'), format: 'dd/mm/yyyy' };
  const bytes = await xlsx(
    ['symbol', 'venue', 'effective', 'firstDay'],
    ['SHS', 'HOSE', date, true],
  );
  expect(await recordsOf(bytes)).toMatchObject([{ effective: '2026-12-28', firstDay: true }]);
});

test('every problem is named by row and column', async () => {
  const bytes = csv(
    'symbol,venue,kind,status,ceiling,effective',
    'HPG,NYSE,option,,,',
    'SHS,HNX,CW,,,',
    'ABCDE,HOSE,,,,',
    'FPT,HOSE,,odd,999999999,12/28/2026',
    'VNM,HOSE,,,,30/02/2026',
    'ACB,HOSE,,,,',
    'ACB,HNX,,,,',
    'ACB,HNX,,,,28/12/2026',
    'MBB,BOND,STOCK,,,',
  );
  expect(await problemsOf(readInstruments(bytes))).toEqual([
    [2, 'B', saying('"NYSE" is not one of HOSE')],
    [2, 'C', saying('"option" is not one of STOCK')],
    [3, 'C', saying('HNX does not trade the kind WARRANT')],
    [4, 'C', saying('kind of ABCDE')],
    [5, 'E', saying('only a bond')],
    [5, 'D', saying('"odd" is not one of NORMAL')],
    [5, 'F', saying('dd/mm/yyyy')],
    [6, 'F', saying('not a date')],
    [8, 'A', saying('also on row 7')],
    [10, 'C', saying('BOND does not trade')],
  ]);
});

test('a delisted row delists a symbol on file, unless it is about a venue that it has left', async () => {
  const known = new Map(['ROS', 'SHS', 'VCG'].map((it) => [it, { venue: 'HOSE', kind: 'STOCK' }]));
  const lines = ['ROS,DELISTED,', 'SHS,HNX,1', 'VCG,DELISTED,', 'VCG,HSX,0', 'OLD,HSX,1'];
  const { rows, skipped } = await readInstruments(csv('symbol,board,is_delisted', ...lines), {
    known,
  });
  expect(rows.map(({ record, implied }) => [record.symbol, record.status, implied])).toEqual([
    ['ROS', 'DELISTED', ['venue', 'kind']],
    ['VCG', undefined, ['kind']],
  ]);
  expect(skipped.map(({ symbol }) => symbol).sort()).toEqual(['OLD', 'SHS', 'VCG']);
});
