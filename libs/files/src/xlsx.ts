import { unzipSync, zipSync, type Unzipped } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { FILE } from './causes.js';
import { attribute, showersIn, tagsIn, type Shower } from './formats.js';
import { FileRefusal, refusal } from './problems.js';
import { checkBound } from './size.js';
import type { Cell, Sheet } from './text.js';

const ROW_NUMBER = /<(?:\w+:)?row\s[^<>]*?\br=["'](\d+)["']/g;
const COLUMN_LETTERS = /<(?:\w+:)?c\s[^<>]*?\br=["']([A-Z]+)/g;
const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*?\bt=["'])e(?=["'])/g;
const UNSOLVED_FORMULA =
  /<c (r="\w+")(?![^<>]*t="str")[^<>]*><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

const NUMBER_CELL =
  /<((?:\w+:)?)c(\s[^<>]*[^<>/])>(?:<(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/(?:\w+:)?f>))?<\1v>([^<]+)</g;
/** The reader drops formats, so a number takes its style along as text behind this private mark. */
const STYLED = '\uf8f0';
const OPEN_DOCUMENT = 'opendocument.spreadsheet';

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

function keepStyles(xml: string, showers: (Shower | undefined)[]): string {
  if (!showers.some(Boolean)) return xml;
  return xml.replace(NUMBER_CELL, (cell, prefix: string, attributes: string, value: string) => {
    const style = Number(attribute(attributes, 's') ?? 0);
    if (!showers[style] || (attribute(attributes, 't') ?? 'n') !== 'n') return cell;
    const untyped = attributes.replace(/\st=["']n["']/, '');
    return `<${prefix}c${untyped} t="str"><${prefix}v>${STYLED}${style} ${value}<`;
  });
}

function hiddenRowsIn(xml: string): Set<number> {
  const hidden = new Set<number>();
  let number = 0;
  for (const tag of tagsIn(xml, 'row')) {
    number = Number(attribute(tag, 'r') ?? number + 1);
    if (/\s(hidden=["'](1|true)|ht=["']0(\.0+)?)["']/.test(tag)) hidden.add(number);
  }
  return hidden;
}

function textIn(parts: Unzipped, ending: string): string {
  const name = Object.keys(parts).find((path) => path.endsWith(ending));
  return name === undefined ? '' : new TextDecoder().decode(parts[name]);
}

function sheetXml(parts: Unzipped, sheet: string): string {
  const sheets = tagsIn(textIn(parts, 'workbook.xml'), 'sheet');
  const id = attribute(sheets.find((tag) => attribute(tag, 'name') === sheet) ?? '', '\\w+:id');
  const links = tagsIn(textIn(parts, 'workbook.xml.rels'), 'Relationship');
  const target = attribute(links.find((tag) => attribute(tag, 'Id') === id) ?? '', 'Target');
  if (!target) throw refusal(FILE.badWorkbook);
  return textIn(parts, target.replace(/^\//, ''));
}

function checkedCopy(parts: Unzipped, showers: (Shower | undefined)[]): Blob {
  let cells = 0;
  for (const [name, part] of Object.entries(parts)) {
    const xml = new TextDecoder().decode(part);
    if (!xml.includes('sheetData')) continue;
    cells += cellsSpanned(xml);
    checkBound('cells', cells);
    parts[name] = Buffer.from(keepStyles(keepErrors(xml), showers));
  }
  return new Blob([zipSync(parts, { level: 0 })]);
}

function cellOf(value: unknown, showers: (Shower | undefined)[]): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'boolean') return String(value);
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  if (typeof value !== 'string') return '';
  checkBound('cellLength', value.length);
  if (!value.startsWith(STYLED)) return value;
  const [style = 0, figure = 0] = value.slice(1).split(' ').map(Number);
  return showers[style]?.(figure) ?? value;
}

/** Each sheet, with its cells as they are shown. */
export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  if (Buffer.from(bytes.subarray(0, 200)).includes(OPEN_DOCUMENT)) {
    throw refusal(FILE.notATable('OpenDocument (.ods)'));
  }
  try {
    const parts = unzip(bytes);
    const showers = showersIn(textIn(parts, 'styles.xml'));
    const sheets = await readXlsxFile(checkedCopy(parts, showers));
    return sheets.map(({ sheet, data }) => {
      const hidden = hiddenRowsIn(sheetXml(parts, sheet));
      const rows = data.map((values, at) => ({
        number: at + 1,
        cells: values.map((value) => cellOf(value, showers)),
        hidden: hidden.has(at + 1),
      }));
      return { name: sheet, rows };
    });
  } catch (error) {
    throw error instanceof FileRefusal ? error : refusal(FILE.badWorkbook);
  }
}
