import { FILE } from './causes.js';
import type { Encoding } from './mapping.js';
import { refusal } from './problems.js';

/** A file's content, which need not be in memory. */
export interface Bytes {
  readonly length: number;
  subarray(from: number, to: number): Uint8Array;
}

const CHUNK = 128 * 1024;
const MARKS = { 'utf-16le': 'fffe', 'utf-16be': 'feff', 'utf-8': 'efbbbf' };
const TCVN3_CODES =
  'µ¸¶·¹¨»¾¼½Æ©ÇÊÈÉË®ÌÐÎÏÑªÒÕÓÔÖ×ÝØÜÞßãáâä«åèæçé¬êíëìîïóñòô\u00adõøö÷ùúýûüþ¡¢£¤¥¦§';
const TCVN3_LETTERS = 'àáảãạăằắẳẵặâầấẩẫậđèéẻẽẹêềếểễệìíỉĩịòóỏõọôồốổỗộơờớởỡợùúủũụưừứửữựỳýỷỹỵĂÂÊÔƠƯĐ';

export function startOf(bytes: Bytes, length: number): Buffer {
  return Buffer.from(bytes.subarray(0, Math.min(length, bytes.length)));
}

/** The .VnTime font draws Vietnamese letters in the places of Western ones. */
export function fromTcvn3(text: string): string {
  return text.replace(/[¡-þ]/g, (code) => TCVN3_LETTERS[TCVN3_CODES.indexOf(code)] ?? code);
}

function* piecesOf(bytes: Bytes, encoding: string, fatal: boolean): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal });
  for (let at = 0; at < bytes.length; at += CHUNK) {
    const to = Math.min(at + CHUNK, bytes.length);
    yield decoder.decode(bytes.subarray(at, to), { stream: to < bytes.length });
  }
}

/** The first line that the encoding cannot read, for the message. */
function unreadableLine(bytes: Bytes, encoding: string): number | undefined {
  let line = 1;
  for (const piece of piecesOf(bytes, encoding, false)) {
    const [readable = ''] = piece.split('\ufffd', 1);
    line += readable.match(/\n|\r(?=[^\n])/g)?.length ?? 0;
    if (readable !== piece) return line;
  }
}

/** A byte order mark settles the encoding. Otherwise it is the stated one, or UTF-8. */
export function encodingOf(bytes: Bytes, stated: Encoding = 'utf-8'): string {
  const start = startOf(bytes, 3).toString('hex');
  const [marked] = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark)) ?? [];
  if (marked) return marked;
  if (stated.startsWith('utf')) return stated;
  // A saved mapping's code page must not garble a file that has since come as UTF-8.
  if (!unreadableLine(bytes, 'utf-8')) return 'utf-8';
  return stated === 'tcvn3' ? 'windows-1252' : stated;
}

/** Gives the text a piece at a time, and refuses bytes that are not in the encoding. */
export function* decode(bytes: Bytes, encoding: string): Generator<string> {
  try {
    yield* piecesOf(bytes, encoding, true);
  } catch (error) {
    const line = unreadableLine(bytes, encoding);
    throw line ? refusal(FILE.encoding(line, encoding.toUpperCase())) : error;
  }
}
