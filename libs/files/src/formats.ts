import { textOf, type Cell } from './text.js';
import { unitNamed } from './units.js';

/** Of the formats that a workbook need not spell out, those that change what a number means. */
const BUILT_IN: Record<string, string> = { 9: '0%', 10: '0.00%' };
const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*]./g;
const ENTITIES: Record<string, string> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

export function attribute(tag: string, name: string): string | undefined {
  const value = new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
  return value?.replace(/&(#x?)?(\w+);/g, (whole, numeric: string | undefined, code: string) => {
    if (!numeric) return ENTITIES[code] ?? whole;
    return String.fromCodePoint(parseInt(code, numeric === '#x' ? 16 : 10));
  });
}

export function tagsIn(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}(?:\\s(?:[^<>"]|"[^"<]*")*)?/?>`, 'g')) ?? [];
}

/** A number as it is shown, except that no digit is rounded away. */
export type Shower = (value: number) => Cell;

/** Fills the zeros of a format such as 0000000000"-"000 from the right. */
function padded(format: string): Shower {
  const template = format.replace(/["\\]/g, '');
  const places = template.replace(/[^0]/g, '').length;
  return (value) => {
    if (!Number.isSafeInteger(value) || value < 0) return value;
    const digits = [...String(value).padStart(places, '0')];
    const excess = digits.splice(0, digits.length - places).join('');
    return excess + template.replace(/0/g, () => digits.shift() ?? '');
  };
}

/** Undefined for a format that only dresses a number. */
function showerOf(code: string): Shower | undefined {
  const [format = ''] = code.split(';');
  const pattern = format.replace(LITERAL, '');
  if (!/[0#]|general/i.test(pattern) || /[dmyhs]/i.test(pattern)) return undefined;
  if (pattern.includes('%')) return (value) => `${textOf(value * 100)}%`;
  const commas = /[0#](,+)(?![0#,])/.exec(pattern)?.[1];
  if (commas) return (value) => ({ value, shownIn: 3 * commas.length });
  if (/^00[0" \\-]*0$/.test(format)) return padded(format);
  const literals = [...format.matchAll(LITERAL)].map(([, ...parts]) => parts.join(''));
  const signs = pattern.replace(/general|[^$€£¥]/gi, '');
  const label = (literals.join('') + signs).replace(/[()₫+-]/g, '').trim();
  const unit = unitNamed(label);
  if (label === '' || unit === 'dong' || unit === 'shares' || /^(: ?1|điểm)$/.test(label))
    return undefined;
  return (value) => `${textOf(value)} ${label}`;
}

/** For each of a workbook's styles, by its number. */
export function showersIn(styles: string): (Shower | undefined)[] {
  const codes = new Map(Object.entries(BUILT_IN));
  for (const tag of tagsIn(styles.split(/<(?:\w+:)?dxfs/)[0] ?? '', 'numFmt')) {
    codes.set(attribute(tag, 'numFmtId') ?? '', attribute(tag, 'formatCode') ?? '');
  }
  const [, ofCells = ''] = styles.split(/<\/?(?:\w+:)?cellXfs/);
  return tagsIn(ofCells, 'xf').map((tag) => {
    return showerOf(codes.get(attribute(tag, 'numFmtId') ?? '') ?? '');
  });
}
