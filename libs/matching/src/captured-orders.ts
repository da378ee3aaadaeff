import type { Order } from './queue.js';
import type { Security } from './security.js';
import type { OrderRow } from './snapshot.js';

const FIGURES = 4;

/**
 * The live orders at one instant. Only the figures that can still change are copied, into one
 * array, so that a shard with a million orders pauses briefly; the rows are made later, in pieces.
 */
export class CapturedOrders {
  readonly count: number;
  private readonly orders: Order[];
  private readonly symbols: string[];
  private readonly figures: Float64Array;
  private ranks: Float64Array | null = null;

  constructor(securities: Security[]) {
    this.count = securities.reduce((sum, { orders }) => sum + orders.size, 0);
    this.orders = new Array<Order>(this.count);
    this.symbols = new Array<string>(this.count);
    this.figures = new Float64Array(this.count * FIGURES);
    let index = 0;
    for (const security of securities) {
      const { symbol } = security.market.listing;
      // Following each queue from order to order would wait for memory at every step.
      security.orders.forEach((order) => this.keep(index++, symbol, order));
    }
  }

  /** The rows come in order of entry, so that restoring them rebuilds each queue as it was. */
  rows(from: number, until: number): OrderRow[] {
    this.ranks ??= this.rank();
    return Array.from(this.ranks.subarray(from, until), (rank) => {
      const index = rank % this.count;
      const figure = (place: number) => this.figures[index * FIGURES + place] ?? 0;
      const [quantity, rest, level, entry] = [figure(0), figure(1), figure(2) || null, figure(3)];
      const { id, account, channel, side, type, stake } = this.orders[index] as Order;
      const [symbol, auction] = [this.symbols[index] ?? '', stake?.auction ?? null];
      return [symbol, id, account, channel, side, type, quantity, rest, level, entry, auction];
    });
  }

  /** Each entry and its index share one number, since plain numbers sort several times sooner. */
  private rank(): Float64Array {
    const { count, figures } = this;
    const entryOf = (index: number) => figures[index * FIGURES + 3] ?? 0;
    let first = Infinity;
    for (let index = 0; index < count; index += 1) first = Math.min(first, entryOf(index));
    const ranks = new Float64Array(count);
    for (let index = 0; index < count; index += 1) {
      ranks[index] = (entryOf(index) - first) * count + index;
    }
    ranks.sort();
    if ((ranks.at(-1) ?? 0) > Number.MAX_SAFE_INTEGER)
      throw new RangeError('Too many entries to rank');
    return ranks;
  }

  private keep(index: number, symbol: string, order: Order): void {
    const at = index * FIGURES;
    this.orders[index] = order;
    this.symbols[index] = symbol;
    this.figures[at] = order.quantity;
    this.figures[at + 1] = order.rest;
    this.figures[at + 2] = order.queue?.price ?? 0;
    this.figures[at + 3] = order.entry;
  }
}
