import type { Channel, OrderTerms } from '#market';
import type { Stake } from './auction-sides.js';

/** A live order. It is its own list node, so a cancel unlinks it without a search. */
export interface Order extends OrderTerms {
  readonly id: number;
  readonly account: string;
  readonly channel: Channel;
  /** Set if it was entered in an auction. */
  readonly stake: Stake | null;
  /** The unfilled part of `quantity`. */
  rest: number;
  /** Its time priority: the lower, the earlier. */
  entry: number;
  queue: Queue | null;
  previous: Order | null;
  next: Order | null;
  /** Only `OrderIndex` uses this, to chain the orders of one bucket. */
  sameBucket: Order | null;
}

/** The one place that builds orders, so that all share one shape and the hot path stays fast. */
export function newOrder(
  terms: OrderTerms & Pick<Order, 'id' | 'account' | 'channel'>,
  stake: Stake | null,
): Order {
  return {
    id: terms.id,
    account: terms.account,
    channel: terms.channel,
    side: terms.side,
    type: terms.type,
    quantity: terms.quantity,
    price: terms.type === 'LO' ? terms.price : null,
    stake,
    rest: terms.quantity,
    entry: 0,
    queue: null,
    previous: null,
    next: null,
    sameBucket: null,
  };
}

/** The orders at one price, oldest first. */
export class Queue {
  first: Order | null = null;
  /** The sum of their unfilled parts. */
  quantity = 0;
  private last: Order | null = null;

  constructor(readonly price: number) {}

  append(order: Order): void {
    order.queue = this;
    order.previous = this.last;
    if (this.last) this.last.next = order;
    else this.first = order;
    this.last = order;
    this.quantity += order.rest;
  }

  remove(order: Order): void {
    const { previous, next } = order;
    if (previous) previous.next = next;
    else this.first = next;
    if (next) next.previous = previous;
    else this.last = previous;
    this.quantity -= order.rest;
    order.queue = order.previous = order.next = null;
  }

  collect(into: Order[]): Order[] {
    for (let order = this.first; order; order = order.next) into.push(order);
    return into;
  }
}
