import { randomBytes } from 'node:crypto';
import { Lenh, type AccountClient, type Body, type Market, type Order } from '#client';
import { launch, type Launched } from './launch.js';

export interface SandboxOptions {
  /** Where the clock stands. By default Monday 2026-12-21 at 09:20, in continuous trading. */
  at?: string;
  instruments?: Body<'post', '/v1/admin/instruments'>;
}

export interface NewAccount extends Partial<Body<'post', '/v1/admin/accounts'>> {
  cash?: number;
  /** Settled shares, like `{ HPG: 1000 }`. */
  shares?: Record<string, number>;
}

const MONDAY_MORNING = '2026-12-21T09:20:00+07:00';
const TIME_OF_DAY = /^\d\d:\d\d(:\d\d)?$/;

/** A real lenh with its own database and a stopped clock, and what a test needs to arrange a market. */
export class Sandbox {
  readonly url: string;
  /** A client with the ops key, for whatever has no shortcut here. */
  readonly ops: Lenh;
  /** Stops it and deletes its data. */
  readonly stop: () => Promise<void>;
  private accountsOpened = 0;

  private constructor(
    launched: Launched,
    readonly opsKey: string,
  ) {
    this.url = launched.url;
    this.stop = launched.stop;
    this.ops = new Lenh({ url: this.url, key: opsKey });
  }

  static async start({
    at = MONDAY_MORNING,
    instruments = [],
  }: SandboxOptions = {}): Promise<Sandbox> {
    const opsKey = randomBytes(24).toString('base64url');
    const settings = { LENH_CLOCK: at, LENH_CLOCK_SPEED: '0', LENH_LOG_LEVEL: 'error' };
    const sandbox = new Sandbox(await launch({ ...settings, LENH_OPS_KEY: opsKey }), opsKey);
    try {
      if (instruments.length > 0) {
        await sandbox.ops.post('/v1/admin/instruments', { body: instruments });
      }
      await sandbox.flush();
      return sandbox;
    } catch (error) {
      await sandbox.stop();
      throw error;
    }
  }

  /** Opens and funds an account, with a client key of its own that has no rate limit. */
  async openAccount(options: NewAccount = {}): Promise<AccountClient & { key: string }> {
    const serial = String(++this.accountsOpened).padStart(5, '0');
    const { cash, shares = {}, account = `001C9${serial}`, ...profile } = options;
    const defaults = { name: account, holder: 'INDIVIDUAL', taxCode: `0010009${serial}` } as const;
    await this.ops.post('/v1/admin/accounts', { body: { ...defaults, ...profile, account } });
    const holdings = Object.entries(shares).map(([symbol, quantity]) => ({ symbol, quantity }));
    for (const body of cash ? [{ cash }, ...holdings] : holdings) {
      await this.ops.post('/v1/admin/accounts/{account}/transfers', { path: { account }, body });
    }
    const { key } = await this.ops.post('/v1/admin/keys', {
      body: {
        role: 'CLIENT',
        name: account,
        accounts: [account],
        ordersPerSecond: null,
        readsPerSecond: null,
      },
    });
    if (!key) throw new Error(`The key of ${account} was lost on its way.`);
    return Object.assign(new Lenh({ url: this.url, key }).account(account), { key });
  }

  /** An order from another broker's client. Its trades are booked when this returns. */
  async street(body: Body<'post', '/v1/admin/street/orders'>): Promise<Order> {
    const order = await this.ops.post('/v1/admin/street/orders', { body });
    await this.flush();
    return order;
  }

  /** Moves forward to an instant, or to a time such as '14:45' on the current trading day. */
  async clock(to: string): Promise<Market> {
    if (!TIME_OF_DAY.test(to)) return this.ops.post('/v1/admin/clock', { body: { to } });
    const { tradingDay } = await this.ops.get('/v1/market');
    return this.clock(`${tradingDay}T${to.padEnd(8, ':00')}+07:00`);
  }

  /** Returns when the exchange has answered all that was sent, so a test never has to sleep. */
  async flush(): Promise<void> {
    await this.ops.post('/v1/admin/link/flush');
  }
}
