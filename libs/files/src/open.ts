import { FILE_BOUNDS, LARGE_BOUNDS, type Bounds } from './bounds.js';
import { FILE } from './causes.js';
import { parseCsv, SEPARATORS, topRows } from './csv.js';
import { decode, encodingOf, fromTcvn3, startOf, type Bytes } from './decode.js';
import { bestHeaderRow, findHeader } from './header.js';
import type { Layout } from './layout.js';
import { Rules, type Mapping, type ReadingRules } from './mapping.js';
import { refusal } from './problems.js';
import { checkBound } from './size.js';
import { Table, type Source } from './table.js';
import { textOf, type Cell, type Row } from './text.js';
import { readWorkbook } from './xlsx.js';

interface Opened {
  pages: AsyncIterable<Row[]> | Row[][];
  source: Source;
}

const ZIP = '504b0304';
const COMPOUND_FILE = 'd0cf11e0';
/** How the formats begin that are often sent in place of a table. */
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\s*%PDF-/, 'PDF'],
  [/^\s*<(\?xml|!doctype|html|table|meta|div)/i, 'HTML/XML'],
  [/^\s*(\[\s*[{\]]|\{\s*")/, 'JSON'],
  [/^--.+\r\ncontent-disposition: form-data/i, 'multipart/form-data'],
];
/** The separator is chosen by this many bytes. */
const TOP_LENGTH = 256 * 1024;
/** This much of a large file settles what its columns and its marks in figures mean. */
const SAMPLE_CELLS = 100_000;

function topOf(rows: Row[]): Cell[][] {
  return rows.slice(0, 2 * FILE_BOUNDS.headerRows).map(({ cells }) => cells);
}

function refuseOtherFormats(start: string): void {
  for (const [opening, format] of OTHER_FORMATS) {
    if (opening.test(start)) throw refusal(FILE.notATable(format));
  }
  const controls = start.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0;
  if (controls > 2 && controls > start.length / 20) throw refusal(FILE.binary);
}

function* converted(pieces: Iterable<string>, { encoding }: Mapping): Generator<string> {
  for (const piece of pieces) yield encoding === 'tcvn3' ? fromTcvn3(piece) : piece;
}

function openCsv<Field extends string>(
  bytes: Bytes,
  layout: Layout<Field>,
  rules: Rules<Field>,
  bounds: Bounds,
): Opened {
  const { mapping } = rules;
  const encoding = encodingOf(bytes, mapping.encoding);
  const start = new TextDecoder(encoding).decode(startOf(bytes, TOP_LENGTH));
  refuseOtherFormats(start.slice(0, 4096));
  const top = mapping.encoding === 'tcvn3' ? fromTcvn3(start) : start;
  if (top.trim() === '') throw refusal(FILE.empty);
  // Counting separators goes wrong on titles and on 39,050; the right one gives the best header.
  const scores = SEPARATORS.map((mark) => bestHeaderRow(topRows(top, mark), layout, rules).fields);
  const separator = SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
  const pages = parseCsv(converted(decode(bytes, encoding), mapping), separator, bounds);
  return { pages, source: { format: 'csv', encoding, separator } };
}

async function openWorkbook<Field extends string>(
  bytes: Bytes,
  layout: Layout<Field>,
  rules: Rules<Field>,
): Promise<Opened> {
  const { sheet: wanted, encoding } = rules.mapping;
  checkBound('workbookBytes', bytes.length);
  let sheets = await readWorkbook(bytes.subarray(0, bytes.length));
  if (wanted !== undefined) {
    sheets = sheets.filter(({ name }) => textOf(name) === textOf(wanted));
    if (sheets.length === 0) throw refusal(FILE.noSheet(wanted));
  }
  for (const row of encoding === 'tcvn3' ? sheets.flatMap(({ rows }) => rows) : []) {
    row.cells = row.cells.map((cell) => (typeof cell === 'string' ? fromTcvn3(cell) : cell));
  }
  const scores = sheets.map(({ rows }) => bestHeaderRow(topOf(rows), layout, rules).fields);
  // A sheet of notes may well have a cell that says "symbol", but not a row of field names.
  const least = Math.max(...scores) > 1 ? 2 : 1;
  const tables = sheets.filter((_, at) => (scores[at] ?? 0) >= least);
  if (tables.length > 1) throw refusal(FILE.severalSheets(tables.map(({ name }) => name)));
  const { name = '', rows = [] } = tables[0] ?? sheets[0] ?? {};
  return { pages: [rows], source: { format: 'xlsx', sheet: name } };
}

async function open<Field extends string>(
  bytes: Bytes,
  layout: Layout<Field>,
  rules: Rules<Field>,
  bounds: Bounds,
): Promise<Opened> {
  checkBound('bytes', bytes.length, bounds);
  const magic = startOf(bytes, 4).toString('hex');
  if (magic === COMPOUND_FILE) throw refusal(FILE.oldExcel);
  if (magic === ZIP) return openWorkbook(bytes, layout, rules);
  return openCsv(bytes, layout, rules, bounds);
}

function tableOf<Field extends string>(
  rows: Row[],
  layout: Layout<Field>,
  rules: Rules<Field>,
  source: Source,
): Table<Field> {
  const header = findHeader(topOf(rows), layout, rules);
  if (header) return new Table(rows, header, layout, rules, source);
  throw refusal(FILE.noHeader(layout.keyExamples, FILE_BOUNDS.headerRows, layout.key));
}

/** Tells a file's format by its content, decodes it and finds the table. */
export async function openTable<Field extends string>(
  bytes: Bytes,
  layout: Layout<Field>,
  mapping: ReadingRules,
): Promise<Table<Field>> {
  const rules = new Rules(mapping, layout);
  const { pages, source } = await open(bytes, layout, rules, FILE_BOUNDS);
  const all: Row[][] = [];
  for await (const page of pages) all.push(page);
  return tableOf(all.flat(), layout, rules, source);
}

/** Opens a file that is too large to hold, and gives its table with each page of rows. */
export async function* openLargeTable<Field extends string>(
  bytes: Bytes,
  layout: Layout<Field>,
  mapping: Mapping,
): AsyncGenerator<{ table: Table<Field>; rows: Iterable<Row> }> {
  const rules = new Rules(mapping, layout);
  const { pages, source } = await open(bytes, layout, rules, LARGE_BOUNDS);
  let table: Table<Field> | undefined;
  let sample: Row[] = [];
  let cells = 0;
  for await (const page of pages) {
    if (table) {
      yield { table, rows: table.rows(page) };
      continue;
    }
    sample = sample.concat(page);
    cells += page.reduce((sum, row) => sum + row.cells.length, 0);
    if (cells < SAMPLE_CELLS) continue;
    table = tableOf(sample, layout, rules, source);
    yield { table, rows: table.rows() };
  }
  if (table) return;
  table = tableOf(sample, layout, rules, source);
  yield { table, rows: table.rows() };
}
