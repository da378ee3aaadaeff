import { contained } from './containment.js';
import { passBoundary } from './day.js';
import type { Security } from './security.js';

/**
 * The symbols that have not been taken through the latest boundary yet. Each stays in its old
 * session until its turn, and then trades and expires as of that boundary, so the delay changes
 * only the order of different symbols' reports.
 */
export class Arrears {
  private readonly securities = new Set<Security>();

  /** Gives the boundary that these symbols have yet to pass, or null if there are none. */
  get since(): number | null {
    const [first] = this.securities;
    return first?.dueAt ?? null;
  }

  add(security: Security, boundary: number): void {
    security.dueAt = boundary;
    this.securities.add(security);
  }

  clearFor(security: Security | undefined): void {
    if (!security || security.dueAt === null) return;
    const { shard } = security;
    const { now } = shard;
    shard.now = security.dueAt;
    security.dueAt = null;
    contained(security, passBoundary);
    shard.now = now;
    this.securities.delete(security);
  }

  /** Takes whole symbols through the boundary, in listing order, until about `orders` have ended. */
  clear(orders = Infinity): void {
    let left = orders;
    for (const security of this.securities) {
      if (left <= 0) return;
      const before = security.orders.size;
      this.clearFor(security);
      left -= before - security.orders.size;
    }
  }
}
