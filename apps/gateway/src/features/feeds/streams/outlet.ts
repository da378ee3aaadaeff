import type { ApiKey } from '../../../store/access-tables.js';

/** Past this much unsent text a stream takes no more until the reader has caught up. */
export const STREAM_BUFFER_BYTES = 256 * 1024;
/** A reader that has not caught up in this time is dropped. */
export const SLOW_READER_MS = 10_000;
/** Market data cannot be resumed, so a reader that is this far behind is dropped at once. */
export const MAX_UNSENT_BYTES = 8 * 1024 * 1024;

/** An open connection to one reader, whatever its protocol. */
export abstract class Outlet {
  private fullSince: number | null = null;

  constructor(readonly caller: ApiKey) {}

  abstract get unsentBytes(): number;
  abstract keepAlive(): void;
  abstract onClose(listener: () => void): void;
  abstract close(): void;

  get isFull(): boolean {
    return this.unsentBytes > STREAM_BUFFER_BYTES;
  }

  dropIfSlow(now: number): void {
    this.fullSince = this.isFull ? (this.fullSince ?? now) : null;
    if (this.fullSince !== null && now - this.fullSince > SLOW_READER_MS) this.close();
  }
}
