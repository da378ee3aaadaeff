import {
  Calendar,
  type Day,
  type Listing,
  type OrderType,
  type Phase,
  type Side,
  type Venue,
} from '#market';

const TIMEOUT_MS = 30_000;

export const LIVE = 'WAITING,PENDING_NEW,OPEN,PARTIALLY_FILLED';

export interface MarketView {
  now: string;
  tradingDay: string;
  venues: { venue: Venue; phase: Phase }[];
  clock: { mode: 'WALL' | 'SIMULATED'; speed: number };
}

export type InstrumentView = Listing & {
  foreignRoom: number | null;
  contract?: { expired: boolean; finalPrice: number | null };
};

export interface Level {
  price: number;
  quantity: number;
}

export interface BoardView {
  phase: Phase;
  last: Level | null;
  bids: Level[];
  asks: Level[];
}

export interface StreetOrder {
  id: string;
  account: string;
  symbol: string;
  side: Side;
  type: OrderType;
  price: number | null;
  quantity: number;
  filled: number;
  pending: string | null;
  initiator?: boolean;
}

export class ApiError extends Error {
  constructor(
    readonly status: number,
    request: string,
    readonly body: string,
  ) {
    super(`${request}: ${body}`);
  }
}

/** The demo is a client like any other: it knows only the public API and an ops key. */
export class DemoApi {
  constructor(
    private readonly url: string,
    private readonly key: string,
    private readonly signal: AbortSignal,
    private readonly language = 'en',
  ) {}

  /** The same client, which is refused in another language. */
  speaking(language: string): DemoApi {
    return new DemoApi(this.url, this.key, this.signal, language);
  }

  async call<Answer>(method: string, path: string, body?: object): Promise<Answer> {
    this.signal.throwIfAborted();
    const response = await fetch(`${this.url}/v1${path}`, {
      method,
      body: body && JSON.stringify(body),
      headers: {
        authorization: `Bearer ${this.key}`,
        'accept-language': this.language,
        ...(body && { 'content-type': 'application/json' }),
      },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const text = await response.text();
    if (!response.ok) throw new ApiError(response.status, `${method} /v1${path}`, text);
    return JSON.parse(text || 'null') as Answer;
  }

  /** Whether it was accepted. A refusal is routine: a phase ends, or an order fills first. */
  async attempt(method: string, path: string, body?: object): Promise<boolean> {
    try {
      await this.call(method, path, body);
      return true;
    } catch (error) {
      if (error instanceof ApiError && error.status === 422) return false;
      throw error;
    }
  }

  /** The first page of a list, which is all that the demo's own bounds let it fill. */
  async list<Item>(path: string, query: Record<string, string> = {}): Promise<Item[]> {
    const search = new URLSearchParams({ ...query, limit: '1000' }).toString();
    return (await this.call<{ items: Item[] }>('GET', `${path}?${search}`)).items;
  }

  market(): Promise<MarketView> {
    return this.call('GET', '/market');
  }

  async calendar(): Promise<Calendar> {
    const { holidays } = await this.call<{ holidays: Day[] }>('GET', '/admin/settings');
    return new Calendar(holidays);
  }

  listing(symbol: string): Promise<InstrumentView> {
    return this.call('GET', `/instruments/${symbol}`);
  }

  board(symbol: string): Promise<BoardView> {
    return this.call('GET', `/instruments/${symbol}/board`);
  }

  async flush(): Promise<void> {
    await this.call('POST', '/admin/link/flush');
  }
}
