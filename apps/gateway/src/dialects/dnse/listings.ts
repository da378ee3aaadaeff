import type { Rulebook } from '#broker';
import type { Listing } from '#market';
import { PROBLEMS } from './problems.js';
import { kindsOf, type MarketType } from './vocabulary.js';

/** A symbol exists only in its own market, so an order is listed where it was placed. */
export function listingIn(rulebook: Rulebook, symbol: string, market?: MarketType): Listing {
  const listing = rulebook.listings.get(symbol);
  if (listing && kindsOf(market).includes(listing.kind)) return listing;
  throw PROBLEMS.symbol(symbol, market);
}
