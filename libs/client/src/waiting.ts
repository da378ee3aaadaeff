const FIRST_DELAY_MS = 200;
const LONGEST_DELAY_MS = 5000;

/** Statuses after which the same request may succeed. */
export const TRY_AGAIN = [429, 502, 503, 504];

/** The wait is at least what the server asked for, and varies so that clients do not return together. */
export function delayAfter(failures: number, retryAfter: string | null = null): number {
  const backoff = Math.min(FIRST_DELAY_MS * 2 ** (failures - 1), LONGEST_DELAY_MS);
  return askedDelay(retryAfter ?? '') + (backoff * (1 + Math.random())) / 2;
}

function askedDelay(retryAfter: string): number {
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter) * 1000;
  return Math.max(0, Date.parse(retryAfter) - Date.now() || 0);
}

/** Ends early, without an error, when the signal is aborted. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve();
    const done = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', done);
      resolve();
    };
    const timer = setTimeout(done, ms);
    signal?.addEventListener('abort', done);
  });
}

/** One connection, which ends when the caller says so or the server stays silent. */
export class Attempt {
  private readonly controller = new AbortController();
  private readonly outer: AbortSignal | undefined;
  readonly signal: AbortSignal = this.controller.signal;

  constructor(outer: AbortSignal | undefined) {
    this.outer = outer;
    outer?.addEventListener('abort', this.end);
  }

  async within<Result>(ms: number, work: Promise<Result>): Promise<Result> {
    const giveUp = () => this.controller.abort(new Error(`nothing was heard for ${ms} ms`));
    const timer = setTimeout(giveUp, ms);
    try {
      return await work;
    } finally {
      clearTimeout(timer);
    }
  }

  readonly end = (): void => {
    this.outer?.removeEventListener('abort', this.end);
    this.controller.abort();
  };
}
