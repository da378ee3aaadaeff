import { decode, encode } from '@msgpack/msgpack';

export const ENCODINGS = ['json', 'msgpack'] as const;
export type Encoding = (typeof ENCODINGS)[number];

/** JSON's opening brace, which MessagePack would read as a number and never as a map. */
const OPENING_BRACE = 0x7b;

/** A message that is encoded at most once in each encoding, however many read it. */
export class Frame {
  private json?: string;
  private msgpack?: Uint8Array;

  constructor(private readonly message: object) {}

  in(encoding: Encoding): string | Uint8Array {
    if (encoding === 'json') return (this.json ??= JSON.stringify(this.message));
    return (this.msgpack ??= encode(this.message, { ignoreUndefined: true }));
  }
}

/** Null for what cannot be read. One of DNSE's clients sends JSON in binary frames. */
export function readFrame(data: Buffer, isBinary: boolean, encoding: Encoding): unknown {
  const isJson = encoding === 'json' || !isBinary || data[0] === OPENING_BRACE;
  // Without these a few bytes could announce a list that takes gigabytes to prepare for.
  const limits = { maxArrayLength: data.length, maxMapLength: data.length };
  try {
    return isJson ? JSON.parse(data.toString()) : decode(data, limits);
  } catch {
    return null;
  }
}
