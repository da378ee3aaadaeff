/** How many slices of a sweep through the accounts are under way at once. */
export const SLICES_AT_ONCE = 2;

/** A request that arrives during a sweep waits for about three slices. */
export const SLICE_ROWS = 1000;

/**
 * Walks through rows a slice at a time, with up to `atOnce` slices under way. The next is read
 * while they are worked on. It returns, or throws, only when none is under way.
 */
export async function inSlices<Row>(
  read: (after: Row | undefined) => Promise<Row[]>,
  atOnce: number,
  work: (rows: Row[]) => Promise<void>,
): Promise<void> {
  const underWay: Promise<void>[] = [];
  try {
    let rows = await read(undefined);
    while (rows.length > 0) {
      if (underWay.length >= atOnce) await underWay.shift();
      const working = work(rows);
      // The error is thrown later, when this slice is awaited.
      working.catch(() => undefined);
      underWay.push(working);
      rows = rows.length < SLICE_ROWS ? [] : await read(rows.at(-1));
    }
    await Promise.all(underWay);
  } finally {
    await Promise.allSettled(underWay);
  }
}
