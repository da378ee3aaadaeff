import type { Level } from '#link/protocol';
import type { Lot, Side } from '#market';
import { BookSide } from './book-side.js';

/** What a book has matched today. */
export interface Matched {
  last: Level;
  high: number;
  low: number;
  volume: number;
  value: number;
}

/** One symbol's round lots, or its odd lots. */
export class Book {
  readonly bids = new BookSide('BUY');
  readonly asks = new BookSide('SELL');
  matched: Matched | null = null;
  /** Whether it has changed since its board was last published. */
  unpublished = false;

  constructor(
    readonly symbol: string,
    readonly lot: Lot,
  ) {}

  get isEmpty(): boolean {
    return this.bids.isEmpty && this.asks.isEmpty;
  }

  side(side: Side): BookSide {
    return side === 'BUY' ? this.bids : this.asks;
  }

  recordMatch(price: number, quantity: number): void {
    const last = { price, quantity };
    const matched = (this.matched ??= { last, high: price, low: price, volume: 0, value: 0 });
    matched.last = last;
    matched.high = Math.max(matched.high, price);
    matched.low = Math.min(matched.low, price);
    matched.volume += quantity;
    matched.value += price * quantity;
  }
}
