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
const MAX_BYTES_PER_CHARACTER = 3;
const SCRATCH_BYTES = 1024 * 1024;
const WORD = 2 ** 32;
const DAY_MS = 86_400_000;
const FIRST_DATE = Date.UTC(2000, 0, 1);

const scratch = Buffer.allocUnsafe(SCRATCH_BYTES);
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

/** Writes one value, and returns the offset after it. */
function write(buffer: Buffer, at: number, value: unknown, type: ColumnType): number {
  switch (type) {
    case 'bigint': {
      const high = Math.floor(whole(value) / WORD);
      return buffer.writeUInt32BE((value as number) - high * WORD, buffer.writeInt32BE(high, at));
    }
    case 'integer':
      return buffer.writeInt32BE(whole(value), at);
    case 'float8':
      return buffer.writeDoubleBE(value as number, at);
    case 'boolean':
      return buffer.writeUInt8(value ? 1 : 0, at);
    case 'date':
      return buffer.writeInt32BE(whole(daysOf(value as string)), at);
    case 'text':
    case 'json':
      return at + buffer.write(value as string, at);
  }
}

/**
 * An array in PostgreSQL's binary form. The text form, which `pg` would send, has every quote of
 * every JSON value escaped here and unescaped there, and every number printed and parsed.
 */
export function arrayParameter(given: readonly unknown[], type: ColumnType): Buffer {
  const values =
    type === 'json' ? given.map((it) => (it === null ? null : JSON.stringify(it))) : given;
  let bound = HEADER_BYTES;
  for (const value of values) {
    bound +=
      LENGTH_BYTES + 8 + (typeof value === 'string' ? value.length * MAX_BYTES_PER_CHARACTER : 0);
  }
  const buffer = bound > SCRATCH_BYTES ? Buffer.allocUnsafe(bound) : scratch;
  // One dimension that may hold nulls, with its type, its length and its first index.
  let at = 0;
  for (const field of [1, 1, OIDS[type], values.length, 1]) at = buffer.writeInt32BE(field, at);
  for (const value of values) {
    if (value === null || value === undefined) {
      at = buffer.writeInt32BE(NULL_LENGTH, at);
      continue;
    }
    const end = write(buffer, at + LENGTH_BYTES, value, type);
    buffer.writeInt32BE(end - at - LENGTH_BYTES, at);
    at = end;
  }
  return Buffer.from(buffer.subarray(0, at));
}
