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
  /** The part of the volume and value that was matched in calls. */
  calledVolume: number;
  calledValue: number;
  closingAuction: number | null;
}

/** One symbol's round lots, or its odd lots. */
export class Book {
  bids = new BookSide('BUY');
  asks = new BookSide('SELL');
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

  /** Drops all its orders at once, without ending or reporting them. */
  clear(): void {
    this.bids = new BookSide('BUY');
    this.asks = new BookSide('SELL');
  }

  side(side: Side): BookSide {
    return side === 'BUY' ? this.bids : this.asks;
  }

  recordMatch(price: number, quantity: number): void {
    const last = { price, quantity };
    const matched = (this.matched ??= {
      last,
      high: price,
      low: price,
      volume: 0,
      value: 0,
      calledVolume: 0,
      calledValue: 0,
      closingAuction: null,
    });
    matched.last = last;
    matched.high = Math.max(matched.high, price);
    matched.low = Math.min(matched.low, price);
    matched.volume += quantity;
    matched.value += price * quantity;
  }

  /** Follows the matches of a call, which a settlement price treats apart from the others. */
  recordCall({ price, quantity }: Level, isClosing: boolean): void {
    if (!this.matched) return;
    this.matched.calledVolume += quantity;
    this.matched.calledValue += price * quantity;
    if (isClosing) this.matched.closingAuction = price;
  }
}
