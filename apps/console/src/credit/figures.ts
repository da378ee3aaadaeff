import { figure, type Column } from '../ui/table.js';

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

type FigureOf<Row> = (row: Row) => number | null | undefined;

export function dongColumn<Row>(head: string, of: FigureOf<Row>): Column<Row> {
  return figure(`${head} (₫)`, 126, of);
}

export function percentColumn<Row>(head: string, of: FigureOf<Row>): Column<Row> {
  return figure(head, 92, (row) => percent(of(row)));
}
