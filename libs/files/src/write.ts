import { stringify } from 'csv-stringify/sync';
import { writeXlsx as writeWorkbook, type Cell } from 'hucre';
import { formatInstant } from '#market';

export interface ExportColumn {
  header: string;
  /** A `time` is milliseconds since 1970, and is written as the time in Vietnam. */
  type: 'text' | 'number' | 'time';
}

export type ExportValue = string | number | null;

export interface ExportTable {
  name: string;
  columns: ExportColumn[];
  rows: ExportValue[][];
}

export const CONTENT_TYPES = {
  csv: 'text/csv; charset=utf-8',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
} as const;

// Excel splits lines at the separator of the PC's region, which may not be the file's. So a formula
// could also start in the middle of a cell, after anything that some Excel takes for a separator.
const FORMULA_START = /(?<=^|[,;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g;
/** The text format keeps a cell from becoming a formula or a number even when it is edited. */
const TEXT = { numFmt: '@' };
const TIME = { numFmt: 'dd/mm/yyyy hh:mm:ss' };
const WHOLE = { numFmt: '#,##0' };
const DECIMAL = { numFmt: '#,##0.00' };
const WIDTHS = { least: 10, most: 50, time: 24 };

function localTime(instant: number): string {
  return formatInstant(instant).slice(0, -'+07:00'.length);
}

type CsvTable = Omit<ExportTable, 'name'>;
type Separator = ',' | ';';

/** Rows to follow those of `writeCsv`, for a file that is made a page at a time. */
export function writeCsvRows({ columns, rows }: CsvTable, separator: Separator = ','): Buffer {
  const cellOf = (value: ExportValue, at: number): string => {
    if (value === null) return '';
    if (typeof value === 'string') return value.replace(FORMULA_START, "'");
    if (columns[at]?.type === 'time') return localTime(value).slice(0, 19).replace('T', ' ');
    return separator === ';' ? String(value).replace('.', ',') : String(value);
  };
  const lines = rows.map((row) => row.map(cellOf));
  const text = stringify(lines, {
    delimiter: separator,
    record_delimiter: 'windows',
    quoted_match: /[,;\t\r\n]/,
  });
  return Buffer.from(text);
}

/** UTF-8 with the mark by which Excel knows it. With semicolons, decimals take a comma. */
export function writeCsv({ columns, rows }: CsvTable, separator: Separator = ','): Buffer {
  const lines = [columns.map(({ header }) => header), ...rows];
  return Buffer.concat([Buffer.from('\ufeff'), writeCsvRows({ columns, rows: lines }, separator)]);
}

function workbookCell(value: string | number, column: ExportColumn): Partial<Cell> {
  if (typeof value === 'string') return { value, style: TEXT };
  if (column.type === 'time') {
    // A workbook's times have no zone.
    return { value: new Date(`${localTime(value)}Z`), style: TIME };
  }
  return { value, style: Number.isInteger(value) ? WHOLE : DECIMAL };
}

function widthOf({ header, type }: ExportColumn, values: ExportValue[]): number {
  if (type === 'time') return WIDTHS.time;
  const longest = values.reduce<number>(
    (most, value) => Math.max(most, String(value ?? '').length),
    header.length,
  );
  // A number that does not fit, with its thousands marks, shows as ####.
  return Math.min(Math.max(Math.ceil(longest * 1.4) + 1, WIDTHS.least), WIDTHS.most);
}

export async function writeXlsx({ name, columns, rows }: ExportTable): Promise<Buffer> {
  const cells = new Map<string, Partial<Cell>>();
  const widths = columns.map((column, at) => {
    const values = rows.map((row) => row[at] ?? null);
    cells.set(`0,${at}`, { value: column.header, style: { font: { bold: true } } });
    for (const [row, value] of values.entries()) {
      if (value !== null) cells.set(`${row + 1},${at}`, workbookCell(value, column));
    }
    return { width: widthOf(column, values) };
  });
  const sheet = { name, columns: widths, cells, freezePane: { rows: 1 } };
  return Buffer.from(await writeWorkbook({ sheets: [sheet] }));
}
