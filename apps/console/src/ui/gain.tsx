import { whole } from '../i18n/format.js';

/** A signed sum in the board's colours. */
export function Gain({ value }: { value: number | null | undefined }) {
  if (value === null || value === undefined) return null;
  if (Math.round(value) === 0) return '0';
  return <span className={value > 0 ? 'up' : 'down'}>{(value > 0 ? '+' : '') + whole(value)}</span>;
}
