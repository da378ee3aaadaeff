import { COLUMN } from './causes.js';
import { isNothing, optional, readSymbol } from './cells.js';
import { SYMBOL_HEADERS } from './instrument-words.js';
import { layoutOf, type FieldSpec, type UnusedColumn } from './layout.js';
import type { Mapping } from './mapping.js';
import { rateReader, readPercentAsPpm, wholeReader } from './numbers.js';
import { openTable } from './open.js';
import { HIGHEST_SHARE_PRICE } from './prices.js';
import { Unreadable } from './problems.js';
import type { CellReader, Reading, Table } from './table.js';
import { anyOf, wordsOf } from './text.js';
import { powerOf } from './unit-notes.js';

const FIELDS = {
  symbol: { headers: SYMBOL_HEADERS, vague: 'code, Mã' },
  loanPpm: {
    headers: `loan ratio, loan rate, loan percent, lending ratio, loan to value, LTV, Tỷ lệ cho vay,
      Tỉ lệ cho vay, Tỷ lệ vay, Tỷ lệ hỗ trợ`,
  },
  maxPrice: {
    headers:
      'price cap, cap price, max loan price, Giá chặn, Giá cho vay tối đa, Giá trần cho vay, Giá tối đa',
    holds: 'price',
  },
} satisfies Record<string, FieldSpec>;

export type MarginField = keyof typeof FIELDS;

export interface MarginListFile extends Reading<MarginField> {
  rows: { row: number; record: { symbol: string; loanPpm: number; maxPrice: number | null } }[];
}

/** "Tỷ lệ ký quỹ" is the client's share, so it is read as the loan's only if it is mapped. */
const TERMS = anyOf('ratio, rate, limit, cap, status, ty le, ti le, han muc, gia chan, trang thai');
const WITHDRAWN = anyOf(`(ngung|dung|khong( duoc)?|cat) (cho vay|margin|ky quy), loai (ra )?khoi,
  removed, suspended`);
/** No share that a broker lends for is capped lower, so such a figure is likely in thousands. */
const LOWEST_CAP = 1000;

function watch({ words }: UnusedColumn<MarginField>) {
  if (TERMS.test(words)) return (text: string) => !isNothing(text);
  return (text: string, inRow: (field: MarginField) => string) =>
    WITHDRAWN.test(wordsOf(text)) && !isNothing(inRow('loanPpm'));
}

const MARGIN_LAYOUT = layoutOf<MarginField>({
  key: 'symbol',
  keyExamples: 'symbol, ticker, Mã CK',
  fields: FIELDS,
  watch,
});

function loanReader(table: Table<MarginField>): CellReader<number> {
  const named = table.nameOf('loanPpm') === 'loanppm' ? 'ppm' : undefined;
  const isStated = table.rules.units.has('loanPpm');
  const unit = table.unitOf('loanPpm') ?? named;
  // Under a "%" header, 0.5 may still mean a half, unless the sender has stated the unit.
  const inUnit = unit === 'percent' && !isStated ? undefined : rateReader(unit);
  return (text, cell) =>
    /^0+([.,]0+)? ?%?$/.test(text) ? 0 : (inUnit ?? readPercentAsPpm)(text, cell);
}

function capReader(table: Table<MarginField>): CellReader<number> {
  const unit = table.unitOf('maxPrice');
  const whole = wholeReader({ power: powerOf(unit), neighbours: table.textsOf('maxPrice') });
  return optional((text, cell) => {
    const cap = whole(text, cell);
    if (typeof cap !== 'number' || cap === 0) return cap;
    const isUnlikely = unit ? powerOf(unit) > 0 && cap > HIGHEST_SHARE_PRICE : cap < LOWEST_CAP;
    return isUnlikely ? new Unreadable(COLUMN.unitUnclear(text, 'maxPrice')) : cap;
  });
}

/** Reads a CSV or xlsx file of the symbols that a broker lends for, or throws a `FileRefusal`. */
export async function readMarginList(
  bytes: Uint8Array,
  options: Mapping = {},
): Promise<MarginListFile> {
  const table = await openTable(bytes, MARGIN_LAYOUT, options);
  table.requireColumn('loanPpm', 'loanPpm, Tỷ lệ cho vay');
  table.problems.refuseIfAny();
  const readLoan = loanReader(table);
  const readPrice = capReader(table);
  const rows: MarginListFile['rows'] = [];
  for (const row of table.rows()) {
    const symbol = table.require(row, 'symbol', readSymbol);
    const loanPpm = table.require(row, 'loanPpm', readLoan);
    const maxPrice = table.read(row, 'maxPrice', readPrice) ?? null;
    if (symbol === undefined || loanPpm === undefined) continue;
    rows.push({ row: row.number, record: { symbol, loanPpm, maxPrice } });
  }
  return { ...table.finish(), rows };
}
