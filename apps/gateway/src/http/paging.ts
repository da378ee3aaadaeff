import { z } from 'zod';
import { id, numeric } from './fields.js';

export const MAX_PAGE = 1000;
const DEFAULT_PAGE = 100;

export const pageLimit = numeric(z.int().min(1).max(MAX_PAGE)).default(DEFAULT_PAGE);

export const pageFields = {
  limit: pageLimit,
  after: id.optional().describe('The `next` of the page before.'),
};

export const pageQuery = z.strictObject(pageFields);
export type PageQuery = z.output<typeof pageQuery>;

export interface Page<Item> {
  items: Item[];
  next: string | null;
}

export function pageSchema<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), next: z.string().nullable() });
}

/** `rows` was read with `limit + 1`: the extra row only shows that there is another page. */
export function pageOf<Key extends string, Row extends Record<Key, string | number>, Item>(
  rows: readonly Row[],
  limit: number,
  cursor: Key,
  view: (row: Row) => Item,
): Page<Item> {
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit).map(view), next: last ? String(last[cursor]) : null };
}
