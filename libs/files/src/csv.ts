import { CsvError, parse } from 'csv-parse/sync';
import { FILE_BOUNDS } from './bounds.js';
import { FILE } from './causes.js';
import { refusal } from './problems.js';
import { checkBound } from './size.js';

export const SEPARATORS = [',', ';', '\t', '|'] as const;

const TOP_LENGTH = 256 * 1024;
const LENIENT = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
};

/** The rows in which a header may be, as far as they parse with this separator. */
export function topRows(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  const keep = (row: string[]) => {
    rows.push(row.slice(0, FILE_BOUNDS.columns));
    return null;
  };
  try {
    const to = FILE_BOUNDS.headerRows;
    parse(text.slice(0, TOP_LENGTH), { ...LENIENT, trim: false, delimiter, to, on_record: keep });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
  }
  return rows;
}

export function parseCsv(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  let cells = 0;
  const keep = (row: string[]) => {
    cells += row.length;
    checkBound('rows', rows.length + 1);
    checkBound('columns', row.length);
    checkBound('cells', cells);
    for (const cell of row) {
      checkBound('cellLength', cell.length);
      // An unclosed quote runs on to the next one, and would swallow the rows between them.
      if (cell.startsWith('"') && /[\r\n]/.test(cell)) throw refusal(FILE.quotes, rows.length + 1);
    }
    rows.push(row);
    return null;
  };
  try {
    parse(text, { ...LENIENT, delimiter, on_record: keep });
  } catch (error) {
    throw error instanceof CsvError ? refusal(FILE.quotes, rows.length + 1) : error;
  }
  return rows;
}
