import { isTransient } from '#platform';
import { Problem } from '../calls/problem.js';
import { causeOf } from '../store/incidents.js';

/**
 * Attempts some work on all the items and, if it fails, on each half of them in turn. It gives the
 * single items that fail, each with its cause. An outage is no item's fault, and is thrown.
 */
export async function failuresAmong<Item>(
  items: Item[],
  attempt: (items: Item[]) => Promise<unknown>,
): Promise<Map<Item, string>> {
  try {
    await attempt(items);
    return new Map();
  } catch (error) {
    const [first] = items;
    const isOutage = isTransient(error) || (error instanceof Problem && error.status === 503);
    if (isOutage || first === undefined) throw error;
    if (items.length === 1) return new Map([[first, causeOf(error)]]);
    const half = Math.ceil(items.length / 2);
    const early = await failuresAmong(items.slice(0, half), attempt);
    return new Map([...early, ...(await failuresAmong(items.slice(half), attempt))]);
  }
}
