import { whole } from '../i18n/format.js';
import type { Column } from '../ui/table.js';

const PPM_PER_PERCENT = 10_000;

/** Rounded down, so that a ratio just under a threshold never reads as the threshold. */
export function percent(ppm: number | null | undefined): string {
  if (ppm === null || ppm === undefined) return '';
  return `${Math.floor(ppm / 100) / 100}%`;
}

/** Reads 50, 37.5 and 37,5. */
export function parsePercent(text: string): number | null {
  if (!/^\d{1,3}([.,]\d{1,2})?$/.test(text.trim())) return null;
  return Math.round(Number(text.replace(',', '.')) * PPM_PER_PERCENT);
}

export function dongColumn<Row>(
  head: string,
  of: (row: Row) => number | null | undefined,
): Column<Row> {
  const cell = (row: Row) => {
    const value = of(row);
    return typeof value === 'number' ? whole(value) : '';
  };
  return { head: `${head} (₫)`, width: 126, right: true, cell };
}

export function percentColumn<Row>(
  head: string,
  of: (row: Row) => number | null | undefined,
): Column<Row> {
  return { head, width: 92, right: true, cell: (row) => percent(of(row)) };
}
