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

  constructor(securities: Security[]) {
    this.count = securities.reduce((sum, { orders }) => sum + orders.size, 0);
    this.orders = new Array<Order>(this.count);
    this.symbols = new Array<string>(this.count);
    this.figures = new Float64Array(this.count * FIGURES);
    let index = 0;
    for (const security of securities) {
      const { symbol } = security.market.listing;
      // In one pass: reaching an order in memory costs more than copying it.
      security.collect({ push: (order) => this.keep(index++, symbol, order) });
    }
  }

  rows(from: number, until: number): OrderRow[] {
    return this.orders.slice(from, until).map((order, offset) => {
      const index = from + offset;
      const figure = (place: number) => this.figures[index * FIGURES + place] ?? 0;
      const [quantity, rest, level, entry] = [figure(0), figure(1), figure(2) || null, figure(3)];
      const { id, account, channel, side, type, stake } = order;
      const [symbol, auction] = [this.symbols[index] ?? '', stake?.auction ?? null];
      return [symbol, id, account, channel, side, type, quantity, rest, level, entry, auction];
    });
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
