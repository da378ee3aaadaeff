import type { TradeReport } from '#link/protocol';
import { isForeign, segmentOf, settlementInstant, type Calendar, type Listing } from '#market';
import type { Snapshot } from '#matching';
import { demand, demandEqual, sum } from '../breach.js';
import { INSTRUMENTS } from '../cast.js';
import type { World } from '../world.js';

/** What trades have done to the room: a foreign buy takes at once, a sale gives back when settled. */
function roomMoved(trade: TradeReport, listing: Listing, calendar: Calendar, now: number): number {
  const [buyer, seller] = [isForeign(trade.buy.account), isForeign(trade.sell.account)];
  if (buyer && seller && trade.board === 'PUT_THROUGH') return 0;
  const { settlement } = segmentOf(listing);
  const settled = seller && settlementInstant(calendar, trade.day, settlement) <= now;
  return trade.quantity * (Number(settled) - Number(buyer));
}

function openForeignBuys({ orders }: Snapshot, security: Snapshot['securities'][number]): number {
  const resting = sum(orders, ([symbol, , account, , side, , , rest]) =>
    symbol === security.listing.symbol && side === 'BUY' && isForeign(account) ? rest : 0,
  );
  const offered = security.deals.filter(
    (it) => it.side === 'BUY' && isForeign(it.account) && !isForeign(it.counterparty),
  );
  return resting + sum(offered, ({ quantity }) => quantity);
}

export function roomAddsUp({ shards, gateway }: World): void {
  for (const { state, trades } of shards) {
    for (const security of state.securities) {
      const { listing, room } = security;
      const loaded = INSTRUMENTS.find(({ symbol }) => symbol === listing.symbol)?.foreignRoom;
      if (typeof loaded !== 'number') continue;
      const moved = sum(
        trades.filter(({ symbol }) => symbol === listing.symbol),
        (trade) => roomMoved(trade, listing, gateway.rulebook.calendar, state.now),
      );
      const left = (room.figure ?? 0) - room.openBuys;
      const expected = loaded + moved - openForeignBuys(state, security);
      demandEqual(`Room of ${listing.symbol}`, left, expected);
      demand(left >= 0, `Foreigners have taken more of ${listing.symbol} than there was room for`);
    }
  }
}

export function roomInFlightAddsUp({ gateway }: World): void {
  const holding = gateway.orders.filter(({ heldRoom }) => heldRoom !== 0);
  for (const { symbol, inFlight } of gateway.holdings.rooms.values()) {
    const held = sum(holding, (order) => (order.symbol === symbol ? order.heldRoom : 0));
    demandEqual(`Room in flight of ${symbol}`, inFlight, held);
  }
}
