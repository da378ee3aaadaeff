import { useCallback, useSyncExternalStore } from 'react';
import type { Board, Quote } from '#client';

export interface LiveQuote extends Quote {
  /** The board before its latest change. */
  previous?: Board;
}

type Change = Partial<Pick<Quote, 'board' | 'foreignRoom'>>;

/** Every symbol's latest quote. A change wakes only that symbol's readers, at the next frame. */
class Quotes {
  private quotes = new Map<string, LiveQuote>();
  private readonly readers = new Map<string, Set<() => void>>();
  private readonly changed = new Set<string>();
  private readonly loads = new Set<Map<string, Change>>();

  get(symbol: string): LiveQuote | undefined {
    return this.quotes.get(symbol);
  }

  subscribe(symbol: string, reader: () => void): () => void {
    const readers = this.readers.get(symbol) ?? new Set();
    this.readers.set(symbol, readers.add(reader));
    return () => {
      readers.delete(reader);
      if (readers.size === 0) this.readers.delete(symbol);
    };
  }

  /** Events that come while the list is being read are applied on top of it, so no quote goes back. */
  async load(read: () => Promise<Quote[]>): Promise<Quote[]> {
    const meanwhile = new Map<string, Change>();
    this.loads.add(meanwhile);
    const list = await read().finally(() => this.loads.delete(meanwhile));
    this.quotes = new Map(list.map((it) => [it.symbol, { ...it, ...meanwhile.get(it.symbol) }]));
    for (const symbol of this.readers.keys()) this.wake(symbol);
    return list;
  }

  change(symbol: string, change: Change): void {
    for (const load of this.loads) load.set(symbol, { ...load.get(symbol), ...change });
    const quote = this.quotes.get(symbol);
    if (!quote) return;
    this.quotes.set(symbol, { ...quote, ...change, previous: quote.board });
    if (this.readers.has(symbol)) this.wake(symbol);
  }

  private wake(symbol: string): void {
    if (this.changed.size === 0) requestAnimationFrame(() => this.flush());
    this.changed.add(symbol);
  }

  private flush(): void {
    const symbols = [...this.changed];
    this.changed.clear();
    for (const symbol of symbols) this.readers.get(symbol)?.forEach((reader) => reader());
  }
}

export const quotes = new Quotes();

export function useQuote(symbol: string): LiveQuote | undefined {
  const subscribe = useCallback((reader: () => void) => quotes.subscribe(symbol, reader), [symbol]);
  return useSyncExternalStore(subscribe, () => quotes.get(symbol));
}
