import type { Instrument, TradingRules } from '#client';
import { tickDown, tickUp, type Kind } from '#market';
import type { Pair } from '../i18n/locale.js';

/** How the prices of one kind of instrument are written and typed. */
export interface Notation {
  /** A written price is multiplied by this to give the API's price. */
  divisor: number;
  /** An API price of 1 is divided into this many of the finest steps. */
  grid: number;
  format: Intl.NumberFormat;
  unit: Pair;
}

function decimals(least: number, most: number): Intl.NumberFormat {
  const digits = { minimumFractionDigits: least, maximumFractionDigits: most };
  return new Intl.NumberFormat('en-US', { ...digits, useGrouping: false });
}

const THOUSANDS: Notation = {
  divisor: 1000,
  grid: 1,
  format: decimals(2, 3),
  unit: ['× 1,000 ₫', 'nghìn ₫'],
};

const NOTATIONS: Record<Kind, Notation> = {
  STOCK: THOUSANDS,
  FUND: THOUSANDS,
  ETF: THOUSANDS,
  WARRANT: THOUSANDS,
  BOND: { ...THOUSANDS, format: decimals(3, 3) },
  INDEX_FUTURE: { divisor: 1, grid: 10, format: decimals(1, 2), unit: ['points', 'điểm'] },
  BOND_FUTURE: { ...THOUSANDS, format: decimals(3, 3) },
};

export function notationOf(kind: Kind = 'STOCK'): Notation {
  return NOTATIONS[kind];
}

export function formatPrice(price: number | null | undefined, kind?: Kind): string {
  if (price === null || price === undefined) return '';
  const { format, divisor } = notationOf(kind);
  return format.format(price / divisor);
}

export function formatChange(price: number, reference: number, kind: Kind): string {
  const sign = ['−', '', '+'][Math.sign(price - reference) + 1] ?? '';
  return sign + formatPrice(Math.abs(price - reference), kind);
}

export function formatPercent(price: number, reference: number): string {
  const sign = ['−', '', '+'][Math.sign(price - reference) + 1] ?? '';
  return `${sign}${(Math.abs(price / reference - 1) * 100).toFixed(1)}%`;
}

/** Reads a typed price, with a point or a comma. A price between two ticks is not rounded. */
export function parsePrice(text: string, kind?: Kind): number | null {
  const written = text.trim().replace(',', '.');
  if (!/^\d{1,9}(\.\d{0,6})?$/.test(written)) return null;
  // 16.15 × 1,000 is 16,149.999… in floating point.
  const price = Number((Number(written) * notationOf(kind).divisor).toFixed(6));
  return price > 0 ? price : null;
}

export type Limits = Pick<Instrument, 'reference' | 'ceiling' | 'floor'>;

/** The next valid price in that direction, inside the limits. */
export function stepPrice(
  price: number,
  direction: 1 | -1,
  { kind, ceiling, floor }: Limits & { kind: Kind },
  steps: TradingRules['ticks'],
): number {
  const { grid } = notationOf(kind);
  const units = (quoted: number) => Math.round(quoted * grid);
  const ticks = steps.map(({ below, tick }) => ({
    below: below === null ? Infinity : units(below),
    tick: units(tick),
  }));
  const next = (direction > 0 ? tickUp : tickDown)(ticks, units(price)) / grid;
  const lowest = Math.max(floor ?? 0, tickUp(ticks, 0) / grid);
  return Math.min(Math.max(next, lowest), ceiling ?? Infinity);
}

export type Tone = 'ceiling' | 'floor' | 'up' | 'down' | 'reference' | 'plain';

export function toneOf(price: number | null | undefined, limits: Limits): Tone {
  if (price === null || price === undefined || limits.reference === null) return 'plain';
  if (price === limits.reference) return 'reference';
  if (price === limits.ceiling) return 'ceiling';
  if (price === limits.floor) return 'floor';
  return price > limits.reference ? 'up' : 'down';
}

/** What each colour says, for those who cannot tell them apart. */
export const TONE_MARKS: Record<Tone, string> = {
  ceiling: 'CE',
  floor: 'FL',
  up: '▲',
  down: '▼',
  reference: '■',
  plain: '',
};
