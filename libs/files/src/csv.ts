import { finished } from 'node:stream/promises';
import { Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { FILE_BOUNDS, type Bounds } from './bounds.js';
import { FILE } from './causes.js';
import { refusal } from './problems.js';
import { checkBound } from './size.js';
import type { Row } from './text.js';

export const SEPARATORS = [',', ';', '\t', '|'] as const;

const MAX_ROW_LENGTH = 2 * 1024 * 1024;
const LENIENT = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
};

/** `instanceof` would not do, since each of the library's entry points may have its own class. */
function isCsvError(error: unknown): boolean {
  return typeof error === 'object' && error !== null && 'records' in error;
}

/** The rows in which a header may be, as far as they parse with this separator. */
export function topRows(text: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  const keep = (row: string[]) => {
    rows.push(row.slice(0, FILE_BOUNDS.columns));
    return null;
  };
  try {
    const to = FILE_BOUNDS.headerRows;
    parse(text, { ...LENIENT, trim: false, delimiter, to, on_record: keep });
  } catch (error) {
    if (!isCsvError(error)) throw error;
  }
  return rows;
}

/** The rows of each piece of text in turn. */
export async function* parseCsv(
  pieces: Iterable<string>,
  delimiter: string,
  bounds: Bounds,
): AsyncGenerator<Row[]> {
  const page: Row[] = [];
  let number = 0;
  let cellCount = 0;
  const keep = (cells: string[]) => {
    number += 1;
    cellCount += cells.length;
    checkBound('rows', number, bounds);
    checkBound('columns', cells.length);
    checkBound('cells', cellCount, bounds);
    for (const cell of cells) {
      checkBound('cellLength', cell.length);
      // An unclosed quote runs on to the next one, and would swallow the rows between them.
      if (cell.startsWith('"') && /[\r\n]/.test(cell)) throw refusal(FILE.quotes, number);
    }
    page.push({ number, cells });
    return null;
  };
  const parser = new Parser({ ...LENIENT, delimiter, on_record: keep });
  const failure = finished(parser.resume()).catch((error: unknown) => error);
  let unparsed = 0;
  for (const piece of pieces) {
    if (await new Promise((resolve) => parser.write(piece, resolve))) break;
    unparsed = page.length > 0 ? 0 : unparsed + piece.length;
    if (unparsed > MAX_ROW_LENGTH) throw refusal(FILE.quotes, number + 1);
    yield page.splice(0);
  }
  parser.end();
  const error = await failure;
  if (error) throw isCsvError(error) ? refusal(FILE.quotes, number + 1) : (error as Error);
  yield page;
}
