import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, type RefObject } from 'react';

/** The rows of a long list that are in view. `follow` is a row to keep there, or -1. */
export function useRows(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
  headHeight: number,
  follow: number,
) {
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    paddingStart: headHeight,
    scrollPaddingStart: headHeight,
    overscan: 6,
  });
  useEffect(() => virtualizer.measure(), [virtualizer, rowHeight]);
  useEffect(() => {
    if (follow >= 0) virtualizer.scrollToIndex(follow);
  }, [virtualizer, follow]);

  const inView = virtualizer.getVirtualItems();
  const first = inView[0]?.index ?? 0;
  const end = first + inView.length;
  return { first, end, above: first * rowHeight, below: (count - end) * rowHeight };
}
