import {
  Calendar,
  EDITIONS,
  type Channel,
  type Day,
  type Listing,
  type Lot,
  type OrderType,
  type Side,
  type SizeLimits,
} from '#market';
import type { Matched } from './book.js';
import { newOrder } from './queue.js';
import { copyRoom, type RoomState } from './room.js';
import { Security, type Advertisement, type Deal } from './security.js';
import type { Shard } from './shard.js';
import { Turnover, type TurnoverFigures } from './turnover.js';

/** Format 1 is the same without `dueAt`. */
export const SNAPSHOT_VERSION = 2;

/** A tuple, since there can be a million. `level` is the price that it queues at, if any. */
export type OrderRow = [
  symbol: string,
  id: number,
  account: string,
  channel: Channel,
  side: Side,
  type: OrderType,
  quantity: number,
  rest: number,
  level: number | null,
  entry: number,
  auction: string | null,
];

interface SecuritySnapshot {
  listing: Listing;
  dueAt?: number | null;
  matched: Record<Lot, Matched | null>;
  room: RoomState;
  turnover: TurnoverFigures;
  deals: Deal[];
  advertisements: Advertisement[];
}

/** An exchange's whole state as plain JSON. It shares nothing that the exchange goes on to change. */
export interface Snapshot {
  version: number;
  /** The edition of the rules in force. A snapshot without one is of the first. */
  edition?: number;
  shard: number;
  now: number;
  holidays: readonly Day[];
  sizeLimits: SizeLimits;
  trades: number;
  entries: number;
  unpublished: [symbol: string, lot: Lot][];
  securities: SecuritySnapshot[];
  /** Kept apart from the rest, so that they can be stored in chunks. */
  orders: OrderRow[];
}

function securitySnapshot(security: Security): SecuritySnapshot {
  const { market, round, odd, room, turnover, deals, advertisements } = security;
  return {
    listing: market.listing,
    dueAt: security.dueAt,
    matched: {
      ROUND: round.matched && { ...round.matched },
      ODD: odd.matched && { ...odd.matched },
    },
    room: copyRoom(room.state),
    turnover: turnover.figures,
    deals: [...deals.values()],
    advertisements: [...advertisements.values()].map((advertisement) => ({ ...advertisement })),
  };
}

export function stateOf(shard: Shard, securities: Security[]): Omit<Snapshot, 'orders'> {
  return {
    version: SNAPSHOT_VERSION,
    edition: shard.edition,
    shard: shard.number,
    now: shard.now,
    holidays: shard.calendar.holidays,
    sizeLimits: shard.sizeLimits,
    trades: shard.trades,
    entries: shard.entries,
    unpublished: shard.unpublished.map(({ symbol, lot }) => [symbol, lot]),
    securities: securities.map(securitySnapshot),
  };
}

function restoreSecurity(shard: Shard, saved: SecuritySnapshot): Security {
  const security = new Security(shard, saved.listing);
  for (const book of security.books) {
    const matched = saved.matched[book.lot];
    book.matched = matched && { ...matched };
  }
  security.room.state = copyRoom(saved.room);
  security.turnover = new Turnover(saved.turnover);
  for (const deal of saved.deals) security.deals.set(deal.id, deal);
  for (const offer of saved.advertisements) security.advertisements.set(offer.id, { ...offer });
  security.dueAt = saved.dueAt ?? null;
  security.refresh();
  return security;
}

/** Fills a new shard and its empty map of securities. */
export function restoreInto(
  shard: Shard,
  securities: Map<string, Security>,
  saved: Snapshot,
): void {
  if (saved.version < 1 || saved.version > SNAPSHOT_VERSION) {
    throw new Error(`The snapshot has format ${saved.version}, not 1 to ${SNAPSHOT_VERSION}`);
  }
  shard.adopt(saved.edition ?? EDITIONS.FIRST);
  shard.now = saved.now;
  shard.calendar = new Calendar(saved.holidays);
  shard.tradingDay = shard.calendar.tradingDayAt(saved.now);
  shard.sizeLimits = saved.sizeLimits;
  shard.trades = saved.trades;
  shard.entries = saved.entries;
  for (const each of saved.securities) {
    securities.set(each.listing.symbol, restoreSecurity(shard, each));
  }
  for (const [symbol, lot] of saved.unpublished) {
    const { round, odd } = securityOf(securities, symbol);
    shard.changed(lot === 'ROUND' ? round : odd);
  }
  restoreOrders(shard, securities, saved.orders);
}

function securityOf(securities: Map<string, Security>, symbol: string): Security {
  const security = securities.get(symbol);
  if (!security) throw new Error(`The snapshot does not list ${symbol}`);
  return security;
}

export function restoreOrders(
  shard: Shard,
  securities: Map<string, Security>,
  rows: OrderRow[],
): void {
  const unpublished = shard.takeUnpublished();
  for (const row of rows) {
    const [symbol, id, account, channel, side, type, quantity, rest, price, entry, auction] = row;
    const security = securityOf(securities, symbol);
    const stake = security.auctionSides.stakeFor(auction, account, side);
    const order = newOrder({ id, account, channel, side, type, quantity, price }, stake);
    order.rest = rest;
    security.enqueue(order, price, entry);
  }
  // Putting the orders back is no change to the boards.
  shard.takeUnpublished();
  for (const book of unpublished) shard.changed(book);
}
