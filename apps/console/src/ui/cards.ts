const FEWEST_ACROSS = 4;
const CELL_WIDTH = 90;
const LINE_HEIGHT = 38;
const PADDING = 12;

/** How many of a card's cells a column takes. A paragraph has two whole lines to wrap in. */
export type Span = 1 | 2 | 4 | 'paragraph';

export function cellsAcross(width: number): number {
  return Math.max(FEWEST_ACROSS, Math.floor(width / CELL_WIDTH));
}

/** A column with no heading holds buttons. */
export function spanOf({ head, width }: { head: string; width: number }): Span {
  if (width >= 600) return 'paragraph';
  if (width >= (head === '' ? 140 : 200)) return 4;
  return width >= 96 ? 2 : 1;
}

/** The list is virtual, so it must know beforehand how the browser will wrap these spans. */
export function cardHeight(spans: readonly Span[], across: number): number {
  let lines = 0;
  let free = 0;
  for (const span of spans) {
    if (span === 'paragraph') {
      lines += 2;
      free = 0;
    } else if (span > free) {
      lines += 1;
      free = across - span;
    } else {
      free -= span;
    }
  }
  return lines * LINE_HEIGHT + PADDING;
}
