import { unzipSync, zipSync, type Unzipped } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { FILE } from './causes.js';
import { FileRefusal, refusal } from './problems.js';
import { checkBound } from './size.js';
import type { Cell, Sheet } from './text.js';

const ROW_NUMBER = /<(?:\w+:)?row\s[^<>]*?\br=["'](\d+)["']/g;
const COLUMN_LETTERS = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)/g;
const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g;
const UNSOLVED_FORMULA =
  /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** fflate gives each part only the room that the zip declares for it, so the sum is a true bound. */
function unzip(bytes: Uint8Array): Unzipped {
  let total = 0;
  return unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (!/\.(xml|rels)$/.test(name)) return false;
      total += Math.max(size, originalSize);
      checkBound('unzippedBytes', total);
      return true;
    },
  });
}

/** The reader fills the whole rectangle, however few of its cells the file holds. */
function cellsSpanned(xml: string): number {
  let rows = xml.match(/<(?:\w+:)?row[\s>]/g)?.length ?? 0;
  let columns = 0;
  for (const [, row] of xml.matchAll(ROW_NUMBER)) rows = Math.max(rows, Number(row));
  for (const [, letters = ''] of xml.matchAll(COLUMN_LETTERS)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    columns = Math.max(columns, column);
  }
  checkBound('rows', rows);
  checkBound('columns', columns);
  return rows * columns;
}

/** The reader gives errors and unsolved formulas as empty cells: a #REF! balance would be 0. */
function keepErrors(xml: string): string {
  return xml
    .replace(ERROR_TYPE, '$1str')
    .replace(UNSOLVED_FORMULA, '<c $1 t="str"><v>#FORMULA!</v></c>');
}

function checkedCopy(bytes: Uint8Array): Blob {
  const parts = unzip(bytes);
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(part);
    if (!xml.includes('sheetData')) continue;
    cells += cellsSpanned(xml);
    checkBound('cells', cells);
    parts[name] = Buffer.from(keepErrors(xml));
  }
  return new Blob([zipSync(parts, { level: 0 })]);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (typeof value !== 'string') return '';
  checkBound('cellLength', value.length);
  return value;
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const sheets = await readXlsxFile(checkedCopy(bytes));
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data.map((row) => row.map(cellOf)),
    }));
  } catch (error) {
    throw error instanceof FileRefusal ? error : refusal(FILE.badWorkbook);
  }
}
