const ACROSS = 4;
const LINE_HEIGHT = 38;
const PADDING = 12;

/** How many quarters of a card a column takes. One with no heading holds buttons. */
export function spanOf({ head, width }: { head: string; width: number }): number {
  if (width >= (head === '' ? 140 : 200)) return ACROSS;
  return width >= 96 ? 2 : 1;
}

/** The list is virtual, so it must know beforehand how the browser will wrap these spans. */
export function cardHeight(spans: readonly number[]): number {
  let lines = 0;
  let free = 0;
  for (const span of spans) {
    if (span > free) {
      lines += 1;
      free = ACROSS;
    }
    free -= span;
  }
  return lines * LINE_HEIGHT + PADDING;
}
