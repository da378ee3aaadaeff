import type { Account } from './account.js';
import type { Order } from './order.js';
import type { Position } from './position.js';
import type { Room } from './room.js';

function keyOf(account: string, item: string | number): string {
  return `${account} ${item}`;
}

/** The records that a desk works on: those that one batch needs, or all of them in a simulation. */
export class Holdings {
  readonly accounts = new Map<string, Account>();
  readonly positions = new Map<string, Position>();
  readonly orders = new Map<string, Order>();
  readonly rooms = new Map<string, Room>();
  /**
   * Each symbol's last round-lot price today, or null without a match, and the instant up to which
   * the exchange has reported.
   */
  readonly lastPrices = new Map<string, { price: number | null; asOf: number }>();
  private readonly auctionOrders = new Map<string, Set<Order>>();

  order(account: string, id: number): Order | undefined {
    return this.orders.get(keyOf(account, id));
  }

  position(account: string, symbol: string): Position | undefined {
    return this.positions.get(keyOf(account, symbol));
  }

  /** A record that is here already stays, since it may have been changed. */
  addOrder(order: Order): void {
    const key = keyOf(order.account, order.id);
    if (this.orders.has(key)) return;
    this.orders.set(key, order);
    this.indexAuctionOrder(order);
  }

  addPosition(position: Position): void {
    const key = keyOf(position.account, position.symbol);
    if (!this.positions.has(key)) this.positions.set(key, position);
  }

  indexAuctionOrder(order: Order): void {
    if (order.auction === null) return;
    const key = keyOf(order.account, `${order.symbol} ${order.side}`);
    const orders = this.auctionOrders.get(key) ?? new Set();
    this.auctionOrders.set(key, orders.add(order));
  }

  /** The account's orders on one side of a symbol that were entered for some auction. */
  inAuctions({ account, symbol, side }: Pick<Order, 'account' | 'symbol' | 'side'>): Order[] {
    return [...(this.auctionOrders.get(keyOf(account, `${symbol} ${side}`)) ?? [])];
  }
}
