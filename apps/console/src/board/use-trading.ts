import { useQuery } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Print } from '#client';
import { api, queries } from '../api/session.js';
import { printListeners } from '../market/feed.js';
import { useTradingDay } from '../market/queries.js';

const TAPE_LENGTH = 200;
const REFRESH_MS = 1000;

/** A symbol's latest trades and its candles, read again within a second of each trade. */
export function useTrading(symbol: string) {
  const day = useTradingDay();
  const path = { symbol };
  const tape = useQuery({
    queryKey: ['trading', symbol, 'tape', day],
    queryFn: async ({ signal }) => {
      const query = { limit: TAPE_LENGTH };
      const { items } = await api().get('/v1/instruments/{symbol}/trades', { path, query, signal });
      return items.toReversed();
    },
  });
  const candles = useQuery({
    queryKey: ['trading', symbol, 'candles', day],
    queryFn: ({ signal }) => api().all('/v1/instruments/{symbol}/candles', { path, signal }),
  });

  useEffect(() => {
    let traded = false;
    const listener = (print: Print) => void (traded ||= print.symbol === symbol);
    const timer = setInterval(() => {
      const filter = { queryKey: ['trading', symbol] };
      if (!traded || document.hidden || queries.isFetching(filter) > 0) return;
      traded = false;
      void queries.invalidateQueries(filter);
    }, REFRESH_MS);
    printListeners.add(listener);
    return () => {
      printListeners.delete(listener);
      clearInterval(timer);
    };
  }, [symbol]);

  return { tape, candles };
}
