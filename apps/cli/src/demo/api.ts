import { Lenh, LenhError, type Body, type Order } from '#client';
import { Calendar } from '#market';

export const LIVE: Order['status'][] = ['WAITING', 'PENDING_NEW', 'OPEN', 'PARTIALLY_FILLED'];

export function isRefusal(error: unknown, ...statuses: number[]): boolean {
  return error instanceof LenhError && statuses.includes(error.status);
}

/** Tells whether a write was accepted. A refusal is routine: a phase ends, or an order fills first. */
export async function attempt(write: Promise<unknown>): Promise<boolean> {
  try {
    await write;
    return true;
  } catch (error) {
    if (isRefusal(error, 422)) return false;
    throw error;
  }
}

/** The demo is a client like any other: it knows only the public API and an ops key. */
export class DemoApi extends Lenh {
  /** Gives the same client, with its refusals in another language. */
  readonly speaking: (language: 'en' | 'vi') => DemoApi;

  /** Once `signal` is aborted, nothing more is sent. */
  constructor(url: string, key: string, signal: AbortSignal, language: 'en' | 'vi' = 'en') {
    const keyUntilStopped = () => {
      signal.throwIfAborted();
      return key;
    };
    super({ url, key: keyUntilStopped, language, retries: 0 });
    this.speaking = (other) => new DemoApi(url, key, signal, other);
  }

  market() {
    return this.get('/v1/market');
  }

  async calendar(): Promise<Calendar> {
    return new Calendar((await this.get('/v1/admin/settings')).holidays);
  }

  /** The API does not tell of a reopening auction, so the demo plans without one. */
  async listing(symbol: string) {
    const instrument = await this.get('/v1/instruments/{symbol}', { path: { symbol } });
    return { ...instrument, reopening: null };
  }

  board(symbol: string) {
    return this.get('/v1/instruments/{symbol}/board', { path: { symbol } });
  }

  /** Places an order for another broker's client. */
  street(body: Body<'post', '/v1/admin/street/orders'>) {
    return this.post('/v1/admin/street/orders', { body });
  }

  flush() {
    return this.post('/v1/admin/link/flush');
  }
}
