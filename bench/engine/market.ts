import type { Command, CommandBatch, PlaceCommand } from '#link/protocol';
import { midnightOf, timeOfDay, type Day, type Listing, type OrderTerms } from '#market';
import { Exchange } from '#matching';

export const FIRST_DAY = '2026-03-02';
export const REFERENCE = 25_000;
export const TICK = 50;
/** Ticks from the reference to either limit. */
export const HALF_BAND = 35;

export function instant(time: string, day: Day = FIRST_DAY): number {
  return midnightOf(day) + timeOfDay(time);
}

export function stock(symbol: string): Listing {
  return {
    symbol,
    venue: 'HOSE',
    kind: 'STOCK',
    status: 'NORMAL',
    reference: REFERENCE,
    ceiling: REFERENCE + HALF_BAND * TICK,
    floor: REFERENCE - HALF_BAND * TICK,
    firstDay: false,
    reopening: null,
  };
}

export function openExchange(listings: Listing[], at: number): Exchange {
  const exchange = new Exchange(0);
  const commands = listings.flatMap((listing): Command[] => [
    { do: 'LIST', listing },
    { do: 'SET_ROOM', symbol: listing.symbol, room: 1e12 },
  ]);
  exchange.apply({ at, commands });
  return exchange;
}

/** One in ten is foreign, so that the room is kept too. */
export function accountNumber(index: number): string {
  return `001${index % 10 === 0 ? 'F' : 'C'}${index.toString(36).toUpperCase().padStart(6, '0')}`;
}

export function order(
  id: number,
  account: string,
  symbol: string,
  terms: OrderTerms,
  day: Day = FIRST_DAY,
): PlaceCommand {
  return { do: 'PLACE', id, account, symbol, day, channel: 'ONLINE', ...terms };
}

/** A batch as the link delivers it: parsed from text, sharing nothing with its maker. */
export function delivered(at: number, commands: Command[]): CommandBatch {
  return JSON.parse(JSON.stringify({ at, commands })) as CommandBatch;
}

/** Whole numbers below a bound, the same in every run (Park and Miller's generator). */
export function seeded(): (bound: number) => number {
  let state = 20_250_505;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}
