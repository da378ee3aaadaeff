import { isFinal } from '#broker';
import { demand, demandEqual } from '../breach.js';
import type { World } from '../world.js';
import type { Dossier } from './dossier.js';

/** A replacement leaves only when its original is over, and for just what that left unfilled. */
export function noChainOverfills({ orders, desk }: Dossier, { tally }: World): void {
  for (const order of orders) {
    const { id, replaces } = order;
    if (order.filled > order.quantity) demand(false, `Order ${id} is overfilled`);
    if (replaces === null || !order.sent || !tally.amendedTo.has(id)) continue;
    const original = desk.order(order.account, replaces);
    demand(isFinal(original), `Order ${id} was sent while its original is live`);
    demandEqual(`Chain of order ${id}`, original.filled + order.quantity, tally.amendedTo.get(id));
  }
}
