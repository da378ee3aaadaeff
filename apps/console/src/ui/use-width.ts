import { useLayoutEffect, useState, type RefObject } from 'react';

/** The width includes the scroll bar, so that it stays the same when one appears. */
export function useWidth(ref: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(Infinity);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    // What is hidden, as in a dialog about to open, has no width yet.
    const measure = () => setWidth(element.offsetWidth || Infinity);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return width;
}
