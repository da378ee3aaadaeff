import type { Rulebook } from '#broker';
import type { Listing } from '#market';
import { CONTRACTS, INSTRUMENTS } from './cast.js';
import type { Dice } from './dice.js';

/** What people know when they make up a request, in memory or over HTTP. */
export interface Scene {
  readonly dice: Dice;
  readonly now: number;
  readonly rulebook: Rulebook;
  /** A favoured symbol is here many times, so that its book gets busy. Some are not listed yet. */
  readonly symbols: readonly string[];
}

const ALWAYS_LISTED = [...INSTRUMENTS, ...CONTRACTS];

export function anyListing({ dice, symbols, rulebook }: Scene): Listing {
  const listing = rulebook.listings.get(dice.pick(symbols));
  return listing ?? rulebook.listing(dice.pick(ALWAYS_LISTED).symbol);
}

export function todayOf({ rulebook, now }: Scene): string {
  return rulebook.calendar.tradingDayAt(now).day;
}
