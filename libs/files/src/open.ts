import { FILE_BOUNDS } from './bounds.js';
import { FILE } from './causes.js';
import { parseCsv, SEPARATORS, topRows } from './csv.js';
import { decodeText } from './decode.js';
import { bestHeaderRow, findHeader, type Layout } from './header.js';
import { refusal } from './problems.js';
import { checkBound } from './size.js';
import { Table, type Source } from './table.js';
import { textOf, type Sheet } from './text.js';
import { readWorkbook } from './xlsx.js';

export interface OpenOptions {
  /** The workbook's sheet to read, where more than one holds such a table. */
  sheet?: string;
}

const ZIP = [0x50, 0x4b, 0x03, 0x04];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

function startsWith(bytes: Uint8Array, magic: number[]): boolean {
  return magic.every((byte, at) => bytes[at] === byte);
}

function openCsv<Field extends string>(bytes: Uint8Array, layout: Layout<Field>): [Sheet, Source] {
  const { text, encoding } = decodeText(bytes);
  if (text.trim() === '') throw refusal(FILE.empty);
  // Counting separators goes wrong on titles and on 39,050; the right one gives the best header.
  const scores = SEPARATORS.map((mark) => bestHeaderRow(topRows(text, mark), layout).fields);
  const separator = SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
  return [
    { name: null, rows: parseCsv(text, separator) },
    { format: 'csv', encoding, separator },
  ];
}

async function openWorkbook<Field extends string>(
  bytes: Uint8Array,
  layout: Layout<Field>,
  wanted: string | undefined,
): Promise<[Sheet, Source]> {
  let sheets = await readWorkbook(bytes);
  if (wanted !== undefined) {
    sheets = sheets.filter(({ name }) => textOf(name ?? '') === textOf(wanted));
    if (sheets.length === 0) throw refusal(FILE.noSheet(wanted));
  }
  const scores = sheets.map(({ rows }) => bestHeaderRow(rows, layout).fields);
  // A sheet of notes may well have a cell that says "symbol", but not a row of field names.
  const least = Math.max(...scores) > 1 ? 2 : 1;
  const tables = sheets.filter((_, at) => (scores[at] ?? 0) >= least);
  if (tables.length > 1) throw refusal(FILE.severalSheets(tables.map(({ name }) => name ?? '')));
  const sheet = tables[0] ?? { name: null, rows: [] };
  return [sheet, { format: 'xlsx', sheet: sheet.name ?? '' }];
}

/** The one way in: tells the format by content, decodes it and finds the table. */
export async function openTable<Field extends string>(
  bytes: Uint8Array,
  layout: Layout<Field>,
  options: OpenOptions,
): Promise<Table<Field>> {
  checkBound('bytes', bytes.length);
  if (startsWith(bytes, COMPOUND_FILE)) throw refusal(FILE.oldExcel);
  const [{ rows }, source] = startsWith(bytes, ZIP)
    ? await openWorkbook(bytes, layout, options.sheet)
    : openCsv(bytes, layout);
  const header = findHeader(rows, layout);
  if (!header) throw refusal(FILE.noHeader(layout.keyExamples, FILE_BOUNDS.headerRows));
  return new Table(rows, header, layout, source);
}
