import { median } from '../engine/measure.js';

export const ROUNDS = 5;
/** For measurements that take long. */
export const SHORT_ROUNDS = 3;
export const WINDOW_SECONDS = 3;
/** V8 goes on compiling a server's code for about this many windows. */
export const WARM_UP_ROUNDS = 3;

/**
 * The median of several measurements of each contender, after some to warm it up. They take turns,
 * so that a slow moment of the machine falls on all of them alike.
 */
export async function medians<Name extends string>(
  contenders: Record<Name, () => Promise<number>>,
  { rounds = ROUNDS, warmUps = WARM_UP_ROUNDS } = {},
): Promise<Record<Name, number>> {
  const entries = Object.entries<() => Promise<number>>(contenders);
  const results = new Map(entries.map(([name]) => [name, [] as number[]]));
  for (let round = -warmUps; round < rounds; round += 1) {
    // Each pays for vacuuming after the one before it, so the order turns round every time.
    for (const [name, measure] of round % 2 === 0 ? entries : entries.toReversed()) {
      const value = await measure();
      if (round >= 0) results.get(name)?.push(value);
    }
  }
  const pairs = [...results].map(([name, values]) => [name, median(values)]);
  return Object.fromEntries(pairs) as Record<Name, number>;
}

export function percentile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))] ?? NaN;
}

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
