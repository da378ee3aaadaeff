import { costOfBuying } from '../cash/booking.js';
import { ownedIn, wholeCostOf } from '../records/cost.js';
import type { Position } from '../records/position.js';
import type { Trade } from '../records/trade.js';

/**
 * Gives a position the cost that it would have had without a trade, which is still on its books.
 * `later` are its trades since, in order. Their sales were costed with that trade in the average,
 * so each gets its cost anew. Shares that moved in any other way count as having moved before.
 */
export function restateWithout(position: Position, trade: Trade, later: readonly Trade[]): void {
  let owned = ownedIn(position);
  let cost = wholeCostOf(position);
  for (const undone of [trade, ...later]) {
    const { side, quantity } = undone;
    owned += side === 'BUY' ? -quantity : quantity;
    if (side === 'BUY') cost -= costOfBuying(undone);
    else cost += undone.cost ?? Math.round(position.averageCost * quantity);
  }
  cost = owned > 0 ? Math.max(0, cost) : 0;
  for (const redone of later) {
    if (redone.side === 'BUY') {
      owned += redone.quantity;
      cost += costOfBuying(redone);
    } else {
      const left = owned - redone.quantity;
      redone.cost = left > 0 ? cost - Math.round((cost / owned) * left) : cost;
      owned = left;
      cost -= redone.cost;
    }
  }
  if (owned > 0) position.averageCost = cost / owned;
}
