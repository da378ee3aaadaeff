import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Page } from '#client';

const PAGE_SIZE = 200;
export const WHOLE_PAGE = { limit: 1000 };

/** A list that is read a page at a time, on request. */
export function usePages<Item>(
  queryKey: unknown[],
  read: (page: { limit: number; after?: string }, signal: AbortSignal) => Promise<Page<Item>>,
) {
  const query = useInfiniteQuery({
    queryKey,
    queryFn: ({ pageParam, signal }) => read({ limit: PAGE_SIZE, after: pageParam }, signal),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
  });
  const rows = useMemo(() => query.data?.pages.flatMap((page) => page.items), [query.data]);
  return { query, rows };
}
