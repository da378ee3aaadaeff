import { CELL, FILE } from './causes.js';
import type { Header, Heading, Layout } from './header.js';
import { Problems, refusal, Unreadable, type Cause } from './problems.js';
import { columnLetter, fold, isBlank, textOf, type Cell } from './text.js';
import type { Unit } from './units.js';

export type Source =
  { format: 'csv'; encoding: string; separator: string } | { format: 'xlsx'; sheet: string };

export interface Column {
  /** The column's letter. */
  column: string;
  header: string;
}

export const SKIP_REASONS = [
  'DELISTED',
  'NOT_LISTED',
  'INDEX',
  'SPREAD',
  'ROLLING_NAME',
  'REPEATED',
  'REPEATED_HEADER',
  'TOTAL',
  'NOTE',
] as const;
export type SkipReason = (typeof SKIP_REASONS)[number];

export interface Skipped {
  row: number;
  symbol?: string;
  reason: SkipReason;
}

/** How a file was read, for the person who sent it to check. */
export interface Reading<Field extends string = string> {
  source: Source;
  columns: Partial<Record<Field, Column>>;
  ignoredColumns: Column[];
  skipped: Skipped[];
}

export interface Row {
  number: number;
  cells: Cell[];
}

/** Reads a cell that is not empty. `cell` tells a workbook's number from text. */
export type CellReader<Value> = (text: string, cell: Cell) => Value | undefined | Unreadable;

const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0_]+[!?]|#+)$/;
const TOTAL = /^((grand|sub)?totals?|tong(cong|so)?|cong)$/;
const MAX_HEADER_SHOWN = 80;

function columnOf({ index, label }: Heading<unknown>): Column {
  return { column: columnLetter(index), header: label.slice(0, MAX_HEADER_SHOWN) };
}

/** The rows below a header, read by field. It gathers the problems and skips met on the way. */
export class Table<Field extends string> {
  readonly problems = new Problems();
  private readonly skipped: Skipped[] = [];
  private readonly used = new Map<Field, Heading<Field>>();
  private readonly body: Row[];

  constructor(
    rows: Cell[][],
    private readonly header: Header<Field>,
    private readonly layout: Layout<Field>,
    private readonly source: Source,
  ) {
    this.body = rows
      .map((cells, index) => ({ number: index + 1, cells }))
      .slice(header.bodyAt)
      .filter(({ cells }) => !cells.every(isBlank));
    if (this.body.length === 0) throw refusal(FILE.noRows);
    for (const heading of header.headings) {
      if (!heading.field) continue;
      const values = () => this.body.map(({ cells }) => textOf(cells[heading.index]));
      const { ambiguous } = layout;
      const unclear = ambiguous?.names.includes(heading.name);
      const field = ambiguous && unclear ? ambiguous.settle(values()) : heading.field;
      if (!this.used.has(field)) this.used.set(field, heading);
    }
  }

  has(field: Field): boolean {
    return this.used.has(field);
  }

  requireColumn(field: Field, examples: string): void {
    if (this.has(field)) return;
    this.problems.add({ row: this.header.at + 1, field, cause: FILE.noColumn(field, examples) });
  }

  unitOf(field: Field): Unit | undefined {
    return this.used.get(field)?.unit;
  }

  moneyUnitOf(field: Field): Unit | undefined {
    return this.unitOf(field) ?? this.header.moneyUnit;
  }

  nameOf(field: Field): string | undefined {
    return this.used.get(field)?.name;
  }

  /** Every cell of these fields that was written as text. */
  textsOf(...fields: Field[]): string[] {
    const cells = fields.flatMap((field) => this.body.map((row) => this.cell(row, field)));
    return cells.filter((cell) => typeof cell === 'string').map(textOf);
  }

  /** The rows that hold data: totals, notes and repeated headers are skipped, and reported. */
  *rows(): Generator<Row> {
    const width = this.header.headings.length;
    const padded = this.body.every(({ cells }) => cells.length === this.body[0]?.cells.length);
    for (const row of this.body) {
      const reason = this.whyNotData(row);
      const excess = row.cells.slice(width);
      // An unquoted 39,050 shifts every later cell, even where the last of them is empty.
      const shifted = excess.length > 0 && !(padded && excess.every(isBlank));
      if (reason) this.skip(row, reason);
      else if (shifted) this.refuse(row, undefined, FILE.tooWide(row.cells.length, width));
      else yield row;
    }
  }

  text(row: Row, field: Field): string {
    return textOf(this.cell(row, field));
  }

  /** Undefined for an empty cell, and for a bad one, whose problem is kept. */
  read<Value>(row: Row, field: Field, reader: CellReader<Value>): Value | undefined {
    const cell = this.cell(row, field);
    const text = textOf(cell);
    if (text === '') return undefined;
    const value = SPREADSHEET_ERROR.test(text)
      ? new Unreadable(CELL.spreadsheetError(text))
      : reader(text, cell);
    if (!(value instanceof Unreadable)) return value;
    this.refuse(row, field, value.cause);
    return undefined;
  }

  require<Value>(row: Row, field: Field, reader: CellReader<Value>): Value | undefined {
    const before = this.problems.count;
    const value = this.read(row, field, reader);
    if (value === undefined && this.problems.count === before) {
      this.refuse(row, field, CELL.required(field));
    }
    return value;
  }

  refuse(row: Row, field: Field | undefined, cause: Cause): void {
    const heading = field && this.used.get(field);
    this.problems.add({ row: row.number, ...(heading && columnOf(heading)), field, cause });
  }

  refuseHeader(field: Field, cause: Cause): void {
    this.refuse({ number: this.header.at + 1, cells: [] }, field, cause);
  }

  skip(row: Row, reason: SkipReason, symbol?: string): void {
    this.skipped.push({ row: row.number, ...(symbol && { symbol }), reason });
  }

  /** Refuses the file if it has any problem. */
  finish(): Reading<Field> {
    this.problems.refuseIfAny();
    const columns: Partial<Record<Field, Column>> = {};
    for (const [field, heading] of this.used) columns[field] = columnOf(heading);
    const used = new Set(this.used.values());
    const ignored = this.header.headings.filter((heading) => heading.label && !used.has(heading));
    const { source, skipped } = this;
    return { source, columns, ignoredColumns: ignored.map(columnOf), skipped };
  }

  private cell(row: Row, field: Field): Cell {
    return row.cells[this.used.get(field)?.index ?? -1] ?? '';
  }

  private whyNotData(row: Row): SkipReason | undefined {
    const key = this.text(row, this.layout.key);
    if (this.layout.fieldNamed(fold(key)) === this.layout.key) return 'REPEATED_HEADER';
    const firstAt = row.cells.findIndex((cell) => !isBlank(cell));
    const first = textOf(row.cells[firstAt]);
    if (TOTAL.test(fold(key || first))) return 'TOTAL';
    const alone = row.cells.slice(firstAt + 1).every(isBlank);
    // A lone cell with separators in it is a row in the wrong form, which must not go unnoticed.
    const prose = /\p{L}.* /u.test(first) && !/[,;|]\S/.test(first);
    if (alone && !String(row.cells[firstAt]).includes('\t') && (prose || !/\w/.test(first))) {
      return 'NOTE';
    }
    return undefined;
  }
}
