interface Stated<Place> {
  place: Place;
  total: number;
  /** The sum of all rows above it, and of those since the last total. */
  above: number;
  section: number;
}

const MAX_PENDING = 10_000;

/**
 * Holds one column's totals to its rows. A total may cover any run of rows between two totals or
 * an end of the table, so subtotals and a total at the top fit as well.
 */
export class Totals<Place> {
  private sum = 0;
  private last = 0;
  private readonly cuts = new Set([0]);
  private readonly pending: Stated<Place>[] = [];

  add(amount: number): void {
    this.sum += amount;
  }

  state(total: number, place: Place): void {
    const { sum, cuts, pending } = this;
    const fits = total === 0 ? sum === this.last : cuts.has(sum - total);
    if (!fits && pending.length < MAX_PENDING) {
      pending.push({ place, total, above: sum, section: sum - this.last });
    }
    cuts.add(sum);
    this.last = sum;
  }

  /** Each total that fits nothing, with the sum that comes nearest to it. */
  mismatches(): { place: Place; total: number; sum: number }[] {
    this.cuts.add(this.sum);
    return this.pending
      .filter(({ total, above }) => total === 0 || !this.cuts.has(above + total))
      .map(({ place, total, above, section }) => {
        const sums = above === 0 ? [this.sum] : [above, section || above];
        const [sum = 0] = sums.sort((a, b) => Math.abs(a - total) - Math.abs(b - total));
        return { place, total, sum };
      });
  }
}
