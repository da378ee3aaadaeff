import { createHash } from 'node:crypto';

/** Chance from a seed: the same seed gives the same draws. */
export class Chance {
  private draws = 0;

  constructor(private readonly seed: string) {}

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    const digest = createHash('sha256').update(`${this.seed} ${this.draws++}`).digest();
    return digest.readUInt32BE() / 2 ** 32;
  }

  oneIn(count: number): boolean {
    return this.fraction() * count < 1;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.fraction() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)] as Item;
  }
}
