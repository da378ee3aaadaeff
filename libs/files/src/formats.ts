import { formatValue } from 'hucre';
import { textOf, type Cell } from './text.js';
import { unitNamed } from './units.js';

const LITERAL = /"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*]./g;

/** Gives a number as it is shown, except that no digit is rounded away. */
export type NumberFormat = (value: number) => Cell;

const PLAIN: NumberFormat = (value) => value;

/** Only the parts of a format that change what a number means are kept. */
export function numberFormat(code: string): NumberFormat {
  const [format = ''] = code.split(';');
  const pattern = format.replace(LITERAL, '');
  if (!/[0#]|general/i.test(pattern) || /[dmyhs]/i.test(pattern)) return PLAIN;
  if (pattern.includes('%')) return (value) => `${textOf(value * 100)}%`;
  const commas = /[0#](,+)(?![0#,])/.exec(pattern)?.[1];
  if (commas) return (value) => ({ value, shownIn: 3 * commas.length });
  // A format such as 0000000000"-"000 gives an id its leading zeros back.
  if (/^00[0" \\-]*0$/.test(format)) {
    return (value) =>
      Number.isSafeInteger(value) && value >= 0 ? formatValue(value, format) : value;
  }
  const literals = [...format.matchAll(LITERAL)].map(([, ...parts]) => parts.join(''));
  const signs = pattern.replace(/general|[^$€£¥]/gi, '');
  const label = (literals.join('') + signs).replace(/[()₫+-]/g, '').trim();
  const unit = unitNamed(label);
  if (label === '' || unit === 'dong' || unit === 'shares' || /^(: ?1|điểm)$/.test(label))
    return PLAIN;
  return (value) => `${textOf(value)} ${label}`;
}
