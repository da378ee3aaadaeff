/** Enough for a client key at its default rate to open all its streams again, and reload. */
export const BURST_SECONDS = 30;
export const MAX_COUNTED_KEYS = 100_000;

/**
 * Counts each key's reads. An allowance is kept as the instant at which it will be whole again, so
 * a key that is forgotten merely starts with a whole one.
 */
export class ReadRates {
  private readonly wholeAt = new Map<number, number>();

  /** Whether the key may read now. A refused read costs it nothing. */
  take(keyId: number, perSecond: number, now: number): boolean {
    const known = this.wholeAt.get(keyId);
    const owedMs = Math.max(0, (known ?? now) - now) + 1000 / perSecond;
    if (owedMs > BURST_SECONDS * 1000) return false;
    if (known === undefined && this.wholeAt.size >= MAX_COUNTED_KEYS) this.makeRoom(now);
    this.wholeAt.set(keyId, now + owedMs);
    return true;
  }

  private makeRoom(now: number): void {
    for (const [keyId, wholeAt] of this.wholeAt) if (wholeAt <= now) this.wholeAt.delete(keyId);
    if (this.wholeAt.size > MAX_COUNTED_KEYS / 2) this.wholeAt.clear();
  }
}
