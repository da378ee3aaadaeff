import { segmentOf } from './segments.js';
import type { Listing, Lot } from './vocabulary.js';

export function lotOf(listing: Listing, quantity: number): Lot {
  return quantity < segmentOf(listing).roundLot ? 'ODD' : 'ROUND';
}

/** The largest valid quantity up to this one: in round lots, or an odd lot below that. */
export function roundDownToLot(listing: Listing, quantity: number): number {
  const { roundLot } = segmentOf(listing);
  return quantity < roundLot ? Math.max(0, quantity) : quantity - (quantity % roundLot);
}

/** A refusal suggests the largest valid quantity within the limit, if there is one. */
export function nearestWithin(listing: Listing, limit: number): number[] {
  const quantity = roundDownToLot(listing, limit);
  return quantity > 0 ? [quantity] : [];
}
