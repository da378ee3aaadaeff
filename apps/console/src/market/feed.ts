import { useEffect } from 'react';
import type { MarketEvent, Print, StreamState } from '#client';
import { queries } from '../api/session.js';
import { Signal } from '../state/signal.js';
import { quotes } from './quotes.js';
import { followMarket } from './shared-stream.js';

export const marketStream = new Signal<StreamState>('connecting');
export const printListeners = new Set<(print: Print) => void>();

function apply({ type, data }: MarketEvent): void {
  if (type === 'market') queries.setQueryData(['market'], data);
  if (type === 'room') quotes.change(data.symbol, { foreignRoom: data.foreignRoom });
  if (type === 'board' && data.lot === 'ROUND') quotes.change(data.symbol, { board: data });
  if (type === 'trade') for (const listener of printListeners) listener(data);
}

/** Follows the market. Whenever the stream comes back, everything on the screen is read again. */
export function useMarketFeed(): void {
  useEffect(() => {
    const stop = new AbortController();
    let wasInterrupted = false;
    const onState = (state: StreamState) => {
      const before = marketStream.get();
      wasInterrupted ||= state !== 'open' && (before === 'open' || state === 'reconnecting');
      if (state === 'open' && wasInterrupted) void queries.invalidateQueries();
      if (state === 'open') wasInterrupted = false;
      marketStream.set(state);
    };
    followMarket({ onEvents: (events) => events.forEach(apply), onState }, stop.signal);
    return () => {
      stop.abort();
      marketStream.set('connecting');
    };
  }, []);
}
