import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { api } from '../api/session.js';
import { useSettled } from '../ui/use-settled.js';

/** `isCurrent` is false while the list still answers what was typed before. */
export function useAccountSearch(text: string, limit: number, listsAll = false) {
  const q = useSettled(text.trim());
  const query = useQuery({
    queryKey: ['accounts', 'search', q, limit],
    enabled: listsAll || q !== '',
    placeholderData: keepPreviousData,
    queryFn: ({ signal }) =>
      api().get('/v1/staff/accounts', { query: { q: q || undefined, limit }, signal }),
  });
  const isCurrent = q === text.trim() && query.isSuccess && !query.isPlaceholderData;
  return { query, isCurrent, found: query.data?.items ?? [] };
}
