import type { Conditional } from './conditional.js';

/** A round-lot match in continuous trading. */
export interface Match {
  price: number;
  at: number;
  reportOffset: number;
}

/** Sets the prices that wake it: its stop and, if it trails, the next match on the other side. */
export function arm(conditional: Conditional): void {
  const { kind, when, stopPrice } = conditional;
  const trails = kind === 'TRAILING_STOP';
  conditional.touchedAt = null;
  conditional.wakeAbove = when === '>=' ? stopPrice : null;
  conditional.wakeBelow = when === '<=' ? stopPrice : null;
  if (trails && when === '>=' && stopPrice !== null) conditional.wakeBelow = stopPrice;
  else if (trails) conditional.wakeAbove = stopPrice ?? 0;
}

function isWokenBy({ wakeAbove, wakeBelow }: Conditional, price: number): boolean {
  return price >= (wakeAbove ?? Infinity) || price <= (wakeBelow ?? -Infinity);
}

export function touches({ when, stopPrice }: Conditional, price: number): boolean {
  if (stopPrice === null) return false;
  return when === '>=' ? price >= stopPrice : price <= stopPrice;
}

/** Rounded up, so that the price has moved by the whole share when it fires. */
function distanceFrom({ trail, trailPpm }: Conditional, best: number): number {
  return trail ?? Number((BigInt(best) * BigInt(trailPpm ?? 0) + 999_999n) / 1_000_000n);
}

/** Its stop never gives ground. */
export function trailBehind(conditional: Conditional, best: number): void {
  const distance = distanceFrom(conditional, best);
  const { side, stopPrice } = conditional;
  const sells = side === 'SELL';
  conditional.stopPrice = sells
    ? Math.max(stopPrice ?? 0, best - distance)
    : Math.min(stopPrice ?? Infinity, best + distance);
  conditional.wakeAbove = sells ? best + 1 : conditional.stopPrice;
  conditional.wakeBelow = sells ? conditional.stopPrice : best - 1;
}

/** Shows it a symbol's matches, in order, and stops at each new one that touches its stop. */
export function* observe(conditional: Conditional, matches: readonly Match[]): Generator<Match> {
  for (const match of matches) {
    const { price, at, reportOffset } = match;
    // A match can be reported after an entry that it came before.
    const isOld = reportOffset <= conditional.seen || at < conditional.createdAt;
    if (isOld || !isWokenBy(conditional, price)) continue;
    if (at >= (conditional.expiresAt ?? Infinity)) return;
    conditional.seen = reportOffset;
    if (touches(conditional, price)) yield match;
    else trailBehind(conditional, price);
  }
}
