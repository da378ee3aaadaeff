import { isSame } from './plain.js';

/** An invariant that does not hold. */
export class Breach extends Error {}

export function failureOf(seed: number, place: string, cause: unknown): Error {
  return new Error(`Seed ${seed} fails at ${place}: ${(cause as Error).message}`, { cause });
}

export function demand(holds: boolean, what: string): void {
  if (!holds) throw new Breach(what);
}

export function demandEqual(what: string, actual: unknown, expected: unknown): void {
  if (actual === expected || isSame(actual, expected)) return;
  const [found = '', wanted = ''] = [JSON.stringify(actual), JSON.stringify(expected)];
  if (found === wanted) return;
  // Of two long texts, only the place where they part is worth reading.
  const parting = [...found].findIndex((letter, at) => letter !== wanted[at]);
  const from = Math.max(0, (parting < 0 ? found.length : parting) - 120);
  const excerpt = (text: string) => text.slice(from, from + 240);
  throw new Breach(`${what}: ${excerpt(found)}, where ${excerpt(wanted)} was expected`);
}

export function sum<Item>(items: readonly Item[], figure: (item: Item) => number): number {
  return items.reduce((total, item) => total + figure(item), 0);
}
