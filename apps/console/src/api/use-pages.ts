import { useInfiniteQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { Page } from '#client';

const PAGE_SIZE = 200;
export const WHOLE_PAGE = { limit: 1000 };

/** A list that is read a page at a time, on request. */
export function usePages<Answer extends Page<unknown>>(
  queryKey: unknown[],
  read: (page: { limit: number; after?: string }, signal: AbortSignal) => Promise<Answer>,
  refetchInterval?: number,
) {
  const query = useInfiniteQuery({
    queryKey,
    refetchInterval,
    queryFn: ({ pageParam, signal }) => read({ limit: PAGE_SIZE, after: pageParam }, signal),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next,
  });
  const rows = useMemo(
    () => query.data?.pages.flatMap((page): Answer['items'][number][] => page.items),
    [query.data],
  );
  return { query, rows, first: query.data?.pages[0] };
}
