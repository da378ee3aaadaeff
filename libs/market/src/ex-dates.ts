import { Fraction } from './fractions.js';
import type { TickTable } from './segments.js';
import { tickAt } from './ticks.js';

/** Two whole numbers, old to new: `100:15` gives 15 for each 100 held. */
export type Ratio = string;

export const RATIO = /^([1-9]\d{0,9}):([1-9]\d{0,9})$/;

/** The new shares for each old one. */
export function perShare(ratio: Ratio): Fraction {
  const [, old, fresh] = RATIO.exec(ratio) ?? [];
  if (!old || !fresh) throw new Error(`${ratio} is not a ratio`);
  return Fraction.of(Number(fresh), Number(old));
}

/** A holder's new shares. The fraction is cancelled. */
export function sharesFor(held: number, ratio: Ratio): number {
  return perShare(ratio).times(Fraction.of(held)).floor();
}

/** What one corporate action does to the worth of a share. */
export interface PriceEvent {
  cash: { perShare: number } | null;
  shares: { ratio: Ratio } | null;
  rights: { ratio: Ratio; price: number } | null;
  split: Ratio | null;
}

export interface ExPrice {
  reference: number;
  /** The cash was at or above the price: it is left out, and the day has the wide band. */
  wideBand: boolean;
}

const NIL = Fraction.of(0);
const ONE = Fraction.of(1);

function sum(parts: Fraction[]): Fraction {
  return parts.reduce((total, part) => total.plus(part), NIL);
}

function nearestTick(ticks: TickTable, price: Fraction): number {
  const tick = tickAt(ticks, price.floor());
  return Math.max(tick, price.round(tick));
}

/**
 * The reference on an ex-date: (P - C + a × Pa) ÷ (1 + a + b), over all of the day's events, and
 * rounded once. `before` is what it would have been.
 */
export function exPriceOf(
  ticks: TickTable,
  before: number,
  events: readonly PriceEvent[],
): ExPrice {
  const price = Fraction.of(before);
  const cash = sum(events.flatMap((it) => (it.cash ? Fraction.decimal(it.cash.perShare) : [])));
  const wideBand = !cash.isBelow(price);
  let worth = wideBand ? price : price.minus(cash);
  let shares = ONE.plus(sum(events.flatMap((it) => (it.shares ? perShare(it.shares.ratio) : []))));
  const withoutRights = worth.over(shares);
  for (const { rights } of events) {
    // Rights that cost as much as the share are left out, since nobody would take them up.
    if (!rights || !Fraction.of(rights.price).isBelow(withoutRights)) continue;
    worth = worth.plus(perShare(rights.ratio).times(Fraction.of(rights.price)));
    shares = shares.plus(perShare(rights.ratio));
  }
  for (const { split } of events) if (split) shares = shares.times(perShare(split));
  const exact = worth.over(shares);
  // If the events change nothing, the reference stays as it was, even between two ticks.
  const isSame = !exact.isBelow(price) && !price.isBelow(exact);
  return { reference: isSame ? before : nearestTick(ticks, exact), wideBand };
}
