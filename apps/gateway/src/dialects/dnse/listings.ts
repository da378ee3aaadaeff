import type { Rulebook } from '#broker';
import type { Listing } from '#market';
import type { MarketState } from '../../writer/market-state.js';
import { PROBLEMS } from './problems.js';
import { kindsOf, type MarketType } from './vocabulary.js';

/** A symbol exists only in its own market, so an order is listed where it was placed. */
export function listingIn(rulebook: Rulebook, symbol: string, market?: MarketType): Listing {
  const listing = rulebook.listings.get(symbol);
  if (listing && kindsOf(market).includes(listing.kind)) return listing;
  throw PROBLEMS.symbol(symbol, market);
}

/** Asks the database only for a symbol that another gateway may have listed within the last heartbeat. */
export async function rulebookWith(market: MarketState, symbol: string): Promise<Rulebook> {
  return (market.latest.instruments.has(symbol) ? market.latest : await market.read()).rulebook;
}
