import pg from 'pg';

export type ColumnType = 'text' | 'bigint' | 'integer' | 'float8' | 'boolean' | 'date' | 'json';

const { TEXT, INT8, INT4, FLOAT8, BOOL, DATE, JSON: JSON_OID } = pg.types.builtins;
const OIDS: Record<ColumnType, number> = {
  text: TEXT,
  bigint: INT8,
  integer: INT4,
  float8: FLOAT8,
  boolean: BOOL,
  date: DATE,
  json: JSON_OID,
};

const HEADER_BYTES = 20;
const LENGTH_BYTES = 4;
const NULL_LENGTH = -1;
const MAX_NUMBER_BYTES = 8;
const MAX_BYTES_PER_CHARACTER = 3;
/** Up to this length, copying the characters is quicker than calling Node's encoder. */
const SHORT_TEXT = 48;
const LAST_ASCII = 0x7f;
const SCRATCH_BYTES = 1024 * 1024;
const WORD = 2 ** 32;
const DAY_MS = 86_400_000;
const FIRST_DATE = Date.UTC(2000, 0, 1);

/** Nearly every date in a batch is the same one. */
let lastDate = { text: '', days: 0 };

function daysOf(text: string): number {
  if (text !== lastDate.text) lastDate = { text, days: (Date.parse(text) - FIRST_DATE) / DAY_MS };
  return lastDate.days;
}

/** Binary would cut a fraction off in silence, where text has the server refuse it. */
function whole(value: unknown): number {
  if (Number.isSafeInteger(value)) return value as number;
  throw new RangeError(`${String(value)} is not an exact integer`);
}

function int32(value: unknown): number {
  if (whole(value) === ((value as number) | 0)) return value as number;
  throw new RangeError(`${String(value)} does not fit in 32 bits`);
}

class Encoder {
  private bytes = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
  private view = new DataView(this.bytes.buffer);

  array<Item>(items: readonly Item[], type: ColumnType, valueOf: (item: Item) => unknown): Buffer {
    // One dimension that may hold nulls, with its type, its length and its first index.
    const header = [1, 1, OIDS[type], items.length, 1];
    header.forEach((field, index) => this.view.setInt32(index * LENGTH_BYTES, field));
    let at = HEADER_BYTES;
    for (const item of items) at += this.element(at, valueOf(item), type);
    const array = Buffer.allocUnsafe(at);
    this.bytes.copy(array, 0, 0, at);
    if (this.bytes.length > SCRATCH_BYTES) this.resize(SCRATCH_BYTES);
    return array;
  }

  private element(at: number, given: unknown, type: ColumnType): number {
    const isNull = given === null || given === undefined;
    const value = type === 'json' && !isNull ? JSON.stringify(given) : given;
    const most = typeof value === 'string' ? value.length * MAX_BYTES_PER_CHARACTER : 0;
    const needed = at + LENGTH_BYTES + MAX_NUMBER_BYTES + most;
    if (needed > this.bytes.length) this.resize(2 * needed);
    const length = isNull ? 0 : this.value(at + LENGTH_BYTES, value, type);
    this.view.setInt32(at, isNull ? NULL_LENGTH : length);
    return LENGTH_BYTES + length;
  }

  private resize(size: number): void {
    const bytes = Buffer.allocUnsafeSlow(size);
    this.bytes.copy(bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
  }

  /** Returns the number of bytes that it wrote. */
  private value(at: number, value: unknown, type: ColumnType): number {
    switch (type) {
      case 'bigint':
        this.view.setInt32(at, Math.floor(whole(value) / WORD));
        this.view.setUint32(at + 4, (value as number) >>> 0);
        return 8;
      case 'integer':
        this.view.setInt32(at, int32(value));
        return 4;
      case 'float8':
        this.view.setFloat64(at, value as number);
        return 8;
      case 'boolean':
        this.view.setUint8(at, value ? 1 : 0);
        return 1;
      case 'date':
        this.view.setInt32(at, int32(daysOf(value as string)));
        return 4;
      case 'text':
      case 'json':
        return this.text(at, value as string);
    }
  }

  private text(at: number, text: string): number {
    if (text.length > SHORT_TEXT) return this.bytes.write(text, at);
    for (let index = 0; index < text.length; index += 1) {
      const code = text.charCodeAt(index);
      if (code > LAST_ASCII) return this.bytes.write(text, at);
      this.bytes[at + index] = code;
    }
    return text.length;
  }
}

const encoder = new Encoder();

/**
 * An array in PostgreSQL's binary form. The text form, which `pg` would send, has every quote of
 * every JSON value escaped here and unescaped there, and every number printed and parsed.
 */
export function arrayParameter<Item>(
  items: readonly Item[],
  type: ColumnType,
  valueOf: (item: Item) => unknown = (item) => item,
): Buffer {
  return encoder.array(items, type, valueOf);
}
