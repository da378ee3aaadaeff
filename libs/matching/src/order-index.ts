import type { Order } from './queue.js';

const FEWEST_BUCKETS = 7;

function primeFrom(start: number): number {
  for (let candidate = start; ; candidate += 1) {
    let divisor = 2;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 1;
    if (divisor * divisor > candidate) return candidate;
  }
}

function emptyBuckets(count: number): (Order | null)[] {
  return new Array<Order | null>(count).fill(null);
}

/**
 * Live orders by id, chained through the orders themselves. A `Map` took a third of the engine's
 * time: it scatters ids that arrive in sequence, and rebuilds itself as orders come and go.
 */
export class OrderIndex {
  size = 0;
  /** The number of buckets is prime, so that ids spread evenly whatever their stride. */
  private buckets = emptyBuckets(FEWEST_BUCKETS);

  get(id: number): Order | null {
    let order = this.buckets[id % this.buckets.length] ?? null;
    while (order && order.id !== id) order = order.sameBucket;
    return order;
  }

  add(order: Order): void {
    if (!Number.isInteger(order.id) || order.id < 0) throw new Error(`${order.id} is not an id`);
    if (this.get(order.id)) throw new Error(`Order ${order.id} is already in the book`);
    if (this.size >= this.buckets.length) this.grow();
    this.link(order);
    this.size += 1;
  }

  delete(order: Order): void {
    const at = order.id % this.buckets.length;
    let before = this.buckets[at];
    if (before === order) {
      this.buckets[at] = order.sameBucket;
    } else {
      while (before && before.sameBucket !== order) before = before.sameBucket;
      if (!before) throw new Error(`Order ${order.id} is not in the book`);
      before.sameBucket = order.sameBucket;
    }
    order.sameBucket = null;
    this.size -= 1;
    // Every day ends with empty books, so a busy day leaves no memory behind.
    if (this.size === 0 && this.buckets.length > FEWEST_BUCKETS) {
      this.buckets = emptyBuckets(FEWEST_BUCKETS);
    }
  }

  /** The orders come in no particular order. */
  forEach(visit: (order: Order) => void): void {
    for (const first of this.buckets) {
      for (let order = first; order; order = order.sameBucket) visit(order);
    }
  }

  private link(order: Order): void {
    const at = order.id % this.buckets.length;
    order.sameBucket = this.buckets[at] ?? null;
    this.buckets[at] = order;
  }

  private grow(): void {
    const chains = this.buckets;
    this.buckets = emptyBuckets(primeFrom(chains.length * 4));
    for (let order of chains) {
      while (order) {
        const { sameBucket } = order;
        this.link(order);
        order = sameBucket;
      }
    }
  }
}
