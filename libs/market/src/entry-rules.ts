import type { TradingDay } from './calendar.js';
import { highestPrice } from './limits.js';
import { nearestWithin } from './lots.js';
import type { Segment, TickTable } from './segments.js';
import { tradesOn, type Session } from './sessions.js';
import { isOnTick, roundDownToTick, roundUpToTick, tickAt } from './ticks.js';
import type { MarketViolation } from './violations.js';
import { isHalted, MAX_VALUE, type Listing, type SizeLimits } from './vocabulary.js';

/** A symbol's market at the moment that something enters it. */
export interface Market {
  listing: Listing;
  segment: Segment;
  tradingDay: TradingDay;
  session: Session;
  sizeLimits: SizeLimits;
  /** Whether the symbol has had a round-lot match today. */
  matchedToday: boolean;
  /** The edition of the rules, for `follows`. It is the newest unless a journal is being replayed. */
  edition?: number;
}

export type Finding = MarketViolation | null;
export type Rule<Terms> = (market: Market, terms: Terms) => Finding;

export function applyRules<Terms>(
  rules: readonly Rule<Terms>[],
  market: Market,
  terms: Terms,
): MarketViolation[] {
  const violations: MarketViolation[] = [];
  for (const rule of rules) {
    const finding = rule(market, terms);
    if (finding) violations.push(finding);
  }
  return violations;
}

export function notHalted({ listing }: Market): Finding {
  if (!isHalted(listing)) return null;
  return { code: 'SYMBOL_HALTED', symbol: listing.symbol, status: listing.status };
}

export function hasReference({ listing }: Market): Finding {
  if (listing.reference !== null) return null;
  return { code: 'NO_REFERENCE_PRICE', symbol: listing.symbol };
}

export function tradesToday({ listing, tradingDay }: Market): Finding {
  if (tradesOn(listing, tradingDay)) return null;
  return { code: 'RESTRICTED_SYMBOL', symbol: listing.symbol, rule: 'FRIDAYS_ONLY' };
}

export function tradesInCalls({ listing, segment }: Market): boolean {
  return listing.status === 'RESTRICTED' && segment.restricted !== 'FRIDAYS';
}

/** The size limit, lowered where need be so that the value stays an exact number. */
export function withinSize(
  listing: Listing,
  quantity: number,
  price: number | null,
  most: number,
): Finding {
  const worstPrice = Math.min(price ?? listing.ceiling ?? 1, highestPrice(listing));
  const limit = Math.min(most, Math.floor(MAX_VALUE / worstPrice));
  if (quantity <= limit) return null;
  return { code: 'QUANTITY_TOO_LARGE', quantity, limit, nearest: nearestWithin(listing, limit) };
}

export function withinBand(listing: Listing, price: number, floor: number): Finding {
  const ceiling = highestPrice(listing);
  if (price >= floor && price <= ceiling) return null;
  const limit = price < floor ? floor : ceiling;
  const violation = { price, ceiling, floor, limit, nearest: [limit] };
  const inThousands = price * 1000 >= floor / 2 && price * 1000 <= ceiling * 2;
  return { code: 'PRICE_OUT_OF_BAND', ...violation, ...(inThousands && { inThousands }) };
}

export function onGrid(listing: Listing, ticks: TickTable, price: number, floor: number): Finding {
  if (isOnTick(ticks, price)) return null;
  const inside = (candidate: number) => Math.min(Math.max(candidate, floor), highestPrice(listing));
  const neighbours = [roundDownToTick(ticks, price), roundUpToTick(ticks, price)];
  const nearest = [...new Set(neighbours.map(inside))];
  return { code: 'INVALID_TICK', price, tick: tickAt(ticks, price), nearest };
}

/** `room` is null where foreign ownership has no limit; a negative figure means none is left. */
export function withinRoom(listing: Listing, quantity: number, room: number | null): Finding {
  if (room === null || quantity <= Math.max(0, room)) return null;
  const limit = Math.max(0, room);
  return { code: 'FOREIGN_ROOM_EXCEEDED', quantity, limit, nearest: nearestWithin(listing, limit) };
}
