import { isUtf8 } from 'node:buffer';
import { FILE } from './causes.js';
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

function lineAt(text: string, index: number): number {
  return text.slice(0, index).split(/\r\n|\r|\n/).length;
}

/** By its mark, or else by the zero byte that goes with every ASCII character. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const sample = bytes.subarray(0, SAMPLE);
  const zeros = (parity: number) => sample.filter((byte, at) => !byte && at % 2 === parity).length;
  if (zeros(1) > sample.length / 4) return 'utf-16le';
  if (zeros(0) > sample.length / 4) return 'utf-16be';
  return undefined;
}

function isBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  const controls = sample.match(/[^\P{Cc}\t\r\n]/gu)?.length ?? 0;
  return controls > 2 && controls > sample.length / 20;
}

function decodeLegacy(bytes: Uint8Array, asUtf8: string): string {
  const damaged = asUtf8.split(REPLACEMENT).length - 1;
  const sound = asUtf8.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (sound >= damaged) throw refusal(FILE.encoding(lineAt(asUtf8, asUtf8.indexOf(REPLACEMENT))));
  const text = new TextDecoder('windows-1258').decode(bytes);
  const nonsense = text.search(NOT_VIETNAMESE);
  if (nonsense >= 0) throw refusal(FILE.encoding(lineAt(text, nonsense + 1)));
  return text.normalize('NFC');
}

export function decodeText(bytes: Uint8Array): { text: string; encoding: string } {
  const encoding = utf16Of(bytes) ?? 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  for (const [opening, format] of OTHER_FORMATS) {
    if (opening.test(text.slice(0, SAMPLE))) throw refusal(FILE.notATable(format));
  }
  if (isBinary(text)) throw refusal(FILE.binary);
  if (encoding !== 'utf-8' || isUtf8(bytes)) return { text, encoding };
  return { text: decodeLegacy(bytes, text), encoding: 'windows-1258' };
}
