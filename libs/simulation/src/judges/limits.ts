import type { Listing } from '#market';
import { Breach } from '../breach.js';

/** `listing` is the one that held when the trade was made. Only a bond has no limits. */
export function demandWithinLimits(listing: Listing, price: number): void {
  const { symbol, kind, floor, ceiling } = listing;
  if (kind === 'BOND') return;
  if (floor !== null && ceiling !== null && price >= floor && price <= ceiling) return;
  throw new Breach(`${symbol} traded at ${price}, outside its limits of ${floor} to ${ceiling}`);
}
