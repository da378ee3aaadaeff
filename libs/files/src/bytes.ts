/** A file's content, which need not be in memory. */
export interface Bytes {
  readonly length: number;
  subarray(from: number, to: number): Uint8Array;
}

const CHUNK = 128 * 1024;

export function* chunksOf(bytes: Bytes): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += CHUNK) {
    yield bytes.subarray(at, Math.min(at + CHUNK, bytes.length));
  }
}
