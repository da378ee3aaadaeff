import type { Desk } from '#broker';
import type { World } from '../world.js';

/** All that the gateway has on one account, gathered once for all the invariants. */
export function dossierOf({ gateway }: World, desk: Desk, number: string) {
  const orders = gateway.orders.filter(({ account }) => account === number);
  return {
    desk,
    account: desk.account(number),
    orders,
    live: orders.filter(({ live }) => live),
    positions: [...desk.records.positions.values()].filter(({ account }) => account === number),
  };
}

export type Dossier = ReturnType<typeof dossierOf>;
