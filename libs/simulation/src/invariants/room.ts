import { isForeign } from '#market';
import type { Snapshot } from '#matching';
import { demand, demandEqual, sum } from '../breach.js';
import type { Shard } from '../shard.js';
import type { World } from '../world.js';

function openForeignBuys({ orders }: Snapshot, security: Snapshot['securities'][number]): number {
  const resting = sum(orders, ([symbol, , account, , side, , , rest]) =>
    symbol === security.listing.symbol && side === 'BUY' && isForeign(account) ? rest : 0,
  );
  const offered = security.deals.filter(
    (it) => it.side === 'BUY' && isForeign(it.account) && !isForeign(it.counterparty),
  );
  return resting + sum(offered, ({ quantity }) => quantity);
}

export function roomAddsUp({ state, rooms }: Shard): void {
  for (const security of state.securities) {
    const { symbol } = security.listing;
    const { figure, openBuys } = security.room;
    const kept = rooms.figures.get(symbol);
    const left = figure === null ? null : figure - openBuys;
    const expected = kept === undefined ? null : kept - openForeignBuys(state, security);
    demandEqual(`Room of ${symbol}`, left, expected);
    if (left === null) continue;
    // Only a figure that ops load can take it below zero.
    const least = Math.min(0, rooms.lastLeft.get(symbol) ?? left);
    demand(left >= least, `Foreigners have taken more of ${symbol} than there was room for`);
    rooms.lastLeft.set(symbol, left);
  }
}

export function roomInFlightAddsUp({ gateway }: World): void {
  const holding = gateway.orders.filter(({ heldRoom }) => heldRoom !== 0);
  for (const { symbol, inFlight } of gateway.records.rooms.values()) {
    const held = sum(holding, (order) => (order.symbol === symbol ? order.heldRoom : 0));
    demandEqual(`Room in flight of ${symbol}`, inFlight, held);
  }
}
