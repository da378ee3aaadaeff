import type { TickTable } from './segments.js';

export function tickAt(ticks: TickTable, price: number): number {
  for (const step of ticks) {
    if (price < step.below) return step.tick;
  }
  throw new Error(`No tick for the price ${price}`);
}

export function isOnTick(ticks: TickTable, price: number): boolean {
  return price % tickAt(ticks, price) === 0;
}

export function roundDownToTick(ticks: TickTable, price: number): number {
  return price - (price % tickAt(ticks, price));
}

export function roundUpToTick(ticks: TickTable, price: number): number {
  const below = roundDownToTick(ticks, price);
  return below === price ? price : below + tickAt(ticks, price);
}

/** The next valid price above this one. */
export function tickUp(ticks: TickTable, price: number): number {
  return roundUpToTick(ticks, price + 1);
}

/** The next valid price below this one; 0 if there is none. */
export function tickDown(ticks: TickTable, price: number): number {
  return roundDownToTick(ticks, price - 1);
}
