import { useEffect } from 'react';
import { queries } from '../api/session.js';

const REFRESH_MS = 5000;

/** No stream tells staff of other people's debts, so these lists are read again while in view. */
export function useRefresh(): void {
  useEffect(() => {
    const filter = { queryKey: ['credit', 'staff'] };
    const timer = setInterval(() => {
      if (!document.hidden && queries.isFetching(filter) === 0)
        void queries.invalidateQueries(filter);
    }, REFRESH_MS);
    return () => clearInterval(timer);
  }, []);
}
