import type { Position } from './position.js';

// A position stores the cost of one share, fees included. Its whole cost is that times the shares
// that it owns, to the dong. Each function here is called before the shares themselves move.

/** The shares over which the cost is spread. */
export function ownedIn({ quantity, incoming, receivable }: Position): number {
  return quantity + incoming + receivable;
}

export function wholeCostOf(position: Position): number {
  return Math.round(position.averageCost * ownedIn(position));
}

/**
 * Spreads the whole cost, and `cost` more, over `quantity` more shares. Either may be negative or
 * nil: free shares and splits change the quantity alone.
 */
export function averageIn(position: Position, quantity: number, cost: number): void {
  const owned = ownedIn(position) + quantity;
  if (owned > 0) position.averageCost = Math.max(0, wholeCostOf(position) + cost) / owned;
}

/** What shares that leave take of the whole cost. Taken in parts, it adds up to the whole exactly. */
export function costOfLeaving(position: Position, quantity: number): number {
  return wholeCostOf(position) - Math.round(position.averageCost * (ownedIn(position) - quantity));
}
