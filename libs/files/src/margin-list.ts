import { isNothing, optional, readSymbol } from './cells.js';
import { SYMBOL_HEADERS } from './instrument-words.js';
import { layoutOf, type FieldSpec, type UnusedColumn } from './layout.js';
import { rateReader, readPercentAsPpm, wholeReader } from './numbers.js';
import { openTable, type OpenOptions } from './open.js';
import type { CellReader, Reading, Table } from './table.js';
import { anyOf } from './text.js';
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

/** "Tỷ lệ ký quỹ" is the client's share, not the loan's, so it is never taken for that unasked. */
const TERMS = anyOf('ratio, rate, limit, cap, status, ty le, ti le, han muc, gia chan, trang thai');

function watch({ words }: UnusedColumn<MarginField>) {
  return TERMS.test(words) ? (text: string) => !isNothing(text) : undefined;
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
  // Under a "%" that the sender has not vouched for, 0.5 may still mean a half.
  const inUnit = unit === 'percent' && !isStated ? undefined : rateReader(unit);
  return (text, cell) =>
    /^0+([.,]0+)? ?%?$/.test(text) ? 0 : (inUnit ?? readPercentAsPpm)(text, cell);
}

/** Reads a CSV or xlsx file of the symbols that a broker lends for, or throws a `FileRefusal`. */
export async function readMarginList(
  bytes: Uint8Array,
  options: OpenOptions = {},
): Promise<MarginListFile> {
  const table = await openTable(bytes, MARGIN_LAYOUT, options);
  table.requireColumn('loanPpm', 'loanPpm, Tỷ lệ cho vay');
  table.problems.refuseIfAny();
  const readLoan = loanReader(table);
  const power = powerOf(table.unitOf('maxPrice'));
  const readPrice = optional(wholeReader({ power, neighbours: table.textsOf('maxPrice') }));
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
