import type { Account, Desk, Order, Position } from '#broker';
import type { World } from '../world.js';

/** All that the gateway has on one account, gathered once for all the invariants. */
export interface Dossier {
  desk: Desk;
  account: Account;
  orders: Order[];
  live: Order[];
  positions: Position[];
}

export function dossierOf({ gateway }: World, desk: Desk, number: string): Dossier {
  const orders = gateway.orders.filter(({ account }) => account === number);
  return {
    desk,
    account: desk.account(number),
    orders,
    live: orders.filter(({ live }) => live),
    positions: [...desk.records.positions.values()].filter(({ account }) => account === number),
  };
}
