import type { Level } from '#link/protocol';
import type { Side } from '#market';
import { Queue, type Order } from './queue.js';

/** Emptied levels are swept out once there are this many, and they outnumber the rest. */
const SWEEP_FROM = 32;

/** The bids or the asks of one book. */
export class BookSide {
  /** ATO and ATC orders, which get their price only at the uncrossing. */
  readonly unpriced = new Queue(0);
  /**
   * Worst price first, so that the busy end is the cheap one to change. An emptied level stays in
   * place for a while, which keeps a cancel constant-time; the last level is never empty.
   */
  private levels: Queue[] = [];
  private emptied = 0;
  private readonly sign: number;

  constructor(readonly side: Side) {
    this.sign = side === 'BUY' ? 1 : -1;
  }

  get best(): Queue | undefined {
    return this.levels.at(-1);
  }

  get worst(): Queue | undefined {
    return this.levels.find(({ first }) => first !== null);
  }

  get isEmpty(): boolean {
    return this.levels.length === 0 && this.unpriced.first === null;
  }

  /** Whether, for this side, the first price ranks ahead of the second. */
  outranks(price: number, other: number): boolean {
    return this.sign > 0 ? price > other : price < other;
  }

  add(order: Order, price: number | null): void {
    (price === null ? this.unpriced : this.levelAt(price)).append(order);
  }

  remove(order: Order): void {
    const { queue } = order;
    if (!queue) throw new Error(`Order ${order.id} is not in the book`);
    queue.remove(order);
    if (queue.first || queue === this.unpriced) return;
    this.emptied += 1;
    this.dropEmptied();
  }

  /** The best `count` levels, best first. They are the queues themselves, not copies. */
  depth(count = Infinity): Readonly<Level>[] {
    const depth: Level[] = [];
    for (let at = this.levels.length - 1; at >= 0 && depth.length < count; at -= 1) {
      const level = this.levels[at];
      if (level?.first) depth.push(level);
    }
    return depth;
  }

  canFill(quantity: number): boolean {
    let left = quantity;
    for (let at = this.levels.length - 1; at >= 0 && left > 0; at -= 1) {
      left -= this.levels[at]?.quantity ?? 0;
    }
    return left <= 0;
  }

  /** Adds every order to a list: the unpriced ones, then by price and time. */
  collect(into: Order[]): void {
    this.unpriced.collect(into);
    for (const level of this.levels.toReversed()) level.collect(into);
  }

  private levelAt(price: number): Queue {
    let low = 0;
    let high = this.levels.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const level = this.levels[middle] as Queue;
      if (level.price === price) {
        if (!level.first) this.emptied -= 1;
        return level;
      }
      if (this.outranks(price, level.price)) low = middle + 1;
      else high = middle;
    }
    const level = new Queue(price);
    this.levels.splice(low, 0, level);
    return level;
  }

  private dropEmptied(): void {
    while (this.best?.first === null) {
      this.levels.pop();
      this.emptied -= 1;
    }
    if (this.emptied < SWEEP_FROM || this.emptied * 2 < this.levels.length) return;
    this.levels = this.levels.filter(({ first }) => first !== null);
    this.emptied = 0;
  }
}
