import { segmentOf, type TickTable } from './segments.js';
import { roundDownToTick, roundUpToTick, tickAt, tickDown, tickUp } from './ticks.js';
import { MAX_VALUE, type Listing } from './vocabulary.js';

export interface Limits {
  ceiling: number;
  floor: number;
}

/** Conversion ratios are exact to this many parts of one. */
const RATIO_SCALE = 1_000_000;

/** Limits are worked out in integers, since 12,000 × 1.15 is just under 13,800 in floating point. */
export function bandLimits(ticks: TickTable, reference: number, percent: number): Limits {
  const distance = Number((BigInt(reference) * BigInt(percent)) / 100n);
  const ceiling = roundDownToTick(ticks, reference + distance);
  const floor = roundUpToTick(ticks, reference - distance);
  const lowered = floor < reference ? floor : tickDown(ticks, reference);
  return {
    ceiling: ceiling > reference ? ceiling : tickUp(ticks, reference),
    floor: lowered > 0 ? lowered : reference,
  };
}

export function warrantLimits(
  ticks: TickTable,
  reference: number,
  ratio: number,
  underlying: Limits & { reference: number },
): Limits {
  const divisor = BigInt(Math.round(ratio * RATIO_SCALE));
  const perWarrant = (distance: number) =>
    Number((BigInt(distance) * BigInt(RATIO_SCALE)) / divisor);
  const up = perWarrant(underlying.ceiling - underlying.reference);
  const down = perWarrant(underlying.reference - underlying.floor);
  const ceiling = roundDownToTick(ticks, reference + up);
  const floor = roundUpToTick(ticks, Math.max(0, reference - down));
  return {
    ceiling: ceiling > reference ? ceiling : tickUp(ticks, reference),
    floor: floor < reference ? floor : tickDown(ticks, reference),
  };
}

/** The lowest price of a matched order: one tick where the floor is below that or there is none. */
export function lowestPrice(listing: Listing): number {
  return Math.max(listing.floor ?? 0, tickAt(segmentOf(listing).ticks, 0));
}

export function highestPrice(listing: Listing): number {
  return listing.ceiling ?? MAX_VALUE;
}

/** One tick above or below a price, kept inside the limits. */
export function stepInside(listing: Listing, price: number, direction: 'UP' | 'DOWN'): number {
  const { ticks } = segmentOf(listing);
  return direction === 'UP'
    ? Math.min(tickUp(ticks, price), highestPrice(listing))
    : Math.max(tickDown(ticks, price), lowestPrice(listing));
}
