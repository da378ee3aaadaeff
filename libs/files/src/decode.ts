import { chunksOf, type Bytes } from './bytes.js';
import { FILE } from './causes.js';
import type { Encoding } from './mapping.js';
import { refusal } from './problems.js';

const SAMPLE = 4096;
const REPLACEMENT = '\ufffd';
const OTHER_FORMATS: [RegExp, string][] = [
  [/^\s*%PDF-/, 'PDF'],
  [/^\s*<(\?xml|!doctype|html|table|meta|div)/i, 'HTML/XML'],
  [/^\s*(\[\s*[{\]]|\{\s*")/, 'JSON'],
  [/^--.+\r\ncontent-disposition: form-data/i, 'multipart/form-data'],
];

// Any byte decodes as Windows-1258, so text in another code page shows only by being nonsense:
// a tone mark on a consonant, or a sign that names and figures don't have.
const NOT_VIETNAMESE = /[^aeiouyAEIOUYăâêôơưĂÂÊÔƠƯ][\u0300-\u0323]|[\u0080-\u009f¡-¨ª-¬¯±-¿]/u;

/** By its mark, or else by the zero byte that goes with every ASCII character. */
function utf16Of(sample: Uint8Array): string | undefined {
  if (sample[0] === 0xff && sample[1] === 0xfe) return 'utf-16le';
  if (sample[0] === 0xfe && sample[1] === 0xff) return 'utf-16be';
  const zeros = (parity: number) => sample.filter((byte, at) => !byte && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return 'utf-16le';
  if (zeros(0) > sample.length / 4) return 'utf-16be';
  return undefined;
}

function isBinary(sample: string): boolean {
  const controls = sample.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0;
  return controls > 2 && controls > sample.length / 20;
}

/** The text, a piece at a time. */
export function* decode(bytes: Bytes, encoding: string): Generator<string> {
  const decoder = new TextDecoder(encoding);
  for (const chunk of chunksOf(bytes)) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

/** The line on which the text first matches, or 0. A match may span two characters. */
function lineOf(pattern: RegExp, bytes: Bytes, encoding: string): number {
  const breaksIn = (text: string) => text.split(/\r\n|\r|\n/).length - 1;
  let line = 1;
  let last = '';
  for (const piece of decode(bytes, encoding)) {
    const text = last + piece;
    const at = text.search(pattern);
    line += breaksIn(at < 0 ? text : text.slice(0, at + 1)) - breaksIn(last);
    if (at >= 0) return line;
    last = text.slice(-1);
  }
  return 0;
}

function isUtf8(bytes: Bytes): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const chunk of chunksOf(bytes)) decoder.decode(chunk, { stream: true });
    decoder.decode();
    return true;
  } catch {
    return false;
  }
}

function checkLegacy(bytes: Bytes): void {
  let soundOverDamaged = 0;
  for (const text of decode(bytes, 'utf-8')) {
    const damaged = text.split(REPLACEMENT).length - 1;
    soundOverDamaged += (text.match(/[\u0080-\ufffc]/g)?.length ?? 0) - damaged;
  }
  const line =
    soundOverDamaged >= 0
      ? lineOf(/\ufffd/, bytes, 'utf-8')
      : lineOf(NOT_VIETNAMESE, bytes, 'windows-1258');
  if (line > 0) throw refusal(FILE.encoding(line));
}

/** Refuses what is not text, or not in one encoding that it can tell. */
export function encodingOf(bytes: Bytes, stated: Encoding | undefined): string {
  const sample = bytes.subarray(0, Math.min(SAMPLE, bytes.length));
  const wide = utf16Of(sample);
  const text = new TextDecoder(wide ?? 'utf-8').decode(sample);
  for (const [opening, format] of OTHER_FORMATS) {
    if (opening.test(text)) throw refusal(FILE.notATable(format));
  }
  if (isBinary(text)) throw refusal(FILE.binary);
  if (wide) return wide;
  // A saved mapping's code page must not garble a file that has since come as UTF-8.
  if (isUtf8(bytes)) return 'utf-8';
  if (stated) return stated === 'tcvn3' ? 'windows-1252' : stated;
  checkLegacy(bytes);
  return 'windows-1258';
}
