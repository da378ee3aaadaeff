/** Sums by account and by asset or order. */
export class Totals<Key = string> {
  private readonly sums = new Map<string, Map<Key, number>>();

  add(account: string, key: Key, amount: number): void {
    const sums = this.sums.get(account) ?? new Map<Key, number>();
    this.sums.set(account, sums.set(key, (sums.get(key) ?? 0) + amount));
  }

  of(account: string, key: Key): number {
    return this.sums.get(account)?.get(key) ?? 0;
  }
}
