import type { Conditional } from './conditional.js';

/** A round-lot match in continuous trading. */
export interface Match {
  price: number;
  at: number;
  reportOffset: number;
}

/** The levels at which a stop that does not trail is touched. */
export function wakeLevels({ when, stopPrice }: Pick<Conditional, 'when' | 'stopPrice'>) {
  return {
    wakeAbove: when === '>=' ? stopPrice : null,
    wakeBelow: when === '<=' ? stopPrice : null,
  };
}

function isWokenBy({ wakeAbove, wakeBelow }: Conditional, price: number): boolean {
  return price >= (wakeAbove ?? Infinity) || price <= (wakeBelow ?? -Infinity);
}

function touches({ when, stopPrice }: Conditional, price: number): boolean {
  if (stopPrice === null) return false;
  return when === '>=' ? price >= stopPrice : price <= stopPrice;
}

/** Rounded up, so that the price has moved by the whole share when it fires. */
function distanceFrom({ trail, trailPpm }: Conditional, best: number): number {
  return trail ?? Number((BigInt(best) * BigInt(trailPpm ?? 0) + 999_999n) / 1_000_000n);
}

function trailBehind(conditional: Conditional, best: number): void {
  const distance = distanceFrom(conditional, best);
  const sells = conditional.side === 'SELL';
  conditional.stopPrice = sells ? Math.max(0, best - distance) : best + distance;
  conditional.wakeAbove = sells ? best + 1 : conditional.stopPrice;
  conditional.wakeBelow = sells ? conditional.stopPrice : best - 1;
}

/** Shows it a symbol's matches, in order. It gives the one that touches its stop, if any does. */
export function observe(conditional: Conditional, matches: readonly Match[]): Match | null {
  for (const match of matches) {
    const { price, at, reportOffset } = match;
    // A match can be reported after an entry that it came before.
    const isOld = reportOffset <= conditional.seen || at < conditional.createdAt;
    if (isOld || !isWokenBy(conditional, price)) continue;
    conditional.seen = reportOffset;
    if (touches(conditional, price)) {
      Object.assign(conditional, { touchedAt: price, wakeAbove: null, wakeBelow: null });
      return match;
    }
    trailBehind(conditional, price);
  }
  return null;
}
