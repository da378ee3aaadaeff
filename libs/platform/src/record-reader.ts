import type { ColumnType } from './array-parameter.js';

const [COMMA, QUOTE, MINUS, ZERO, TRUE] = [0x2c, 0x22, 0x2d, 0x30, 0x74];

/**
 * Reads the fields of `ROW(…)::text` one after another. As columns, `pg` would describe each for
 * every statement and make a string of every value, which was a sixth of the work at a bell.
 */
export class RecordReader implements Record<ColumnType, () => unknown> {
  /** Where the next field starts. */
  private at = 1;

  constructor(private readonly record: string) {}

  bigint(): number | null {
    const { record, at } = this;
    const end = this.skipField();
    if (end === at) return null;
    const isNegative = record.charCodeAt(at) === MINUS;
    let value = 0;
    for (let place = isNegative ? at + 1 : at; place < end; place += 1) {
      const digit = record.charCodeAt(place) - ZERO;
      value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN;
    }
    if (Number.isSafeInteger(value)) return isNegative ? -value : value;
    throw new RangeError(`${record.slice(at, end)} is not an exact integer`);
  }

  integer(): number | null {
    return this.bigint();
  }

  float8(): number | null {
    const text = this.text();
    return text === null ? null : Number(text);
  }

  boolean(): boolean | null {
    const { record, at } = this;
    return this.skipField() === at ? null : record.charCodeAt(at) === TRUE;
  }

  date(): string | null {
    return this.text();
  }

  json(): unknown {
    const text = this.text();
    return text === null ? null : JSON.parse(text);
  }

  text(): string | null {
    const { record, at } = this;
    if (record.charCodeAt(at) === QUOTE) return this.quoted();
    const end = this.skipField();
    return end === at ? null : record.slice(at, end);
  }

  /** Within quotes, quotes and backslashes are doubled. */
  private quoted(): string {
    const { record, at } = this;
    let end = record.indexOf('"', at + 1);
    while (record.charCodeAt(end + 1) === QUOTE) end = record.indexOf('"', end + 2);
    this.at = end + 2;
    return record
      .slice(at + 1, end)
      .replaceAll('""', '"')
      .replaceAll('\\\\', '\\');
  }

  /** For a field without quotes. Returns where it ends. */
  private skipField(): number {
    const { record } = this;
    let end = this.at;
    while (end < record.length - 1 && record.charCodeAt(end) !== COMMA) end += 1;
    this.at = end + 1;
    return end;
  }
}
