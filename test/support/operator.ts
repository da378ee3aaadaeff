import { Client } from './client.js';
import { Api, ok } from './http.js';

export const OPS_KEY = 'ops-key-for-the-tests';
const CLIENT_RATE = 100_000;
let accountsOpened = 0;

/** What ops do at one gateway, whoever started it. Every shortcut here must succeed. */
export class Operator {
  readonly ops;

  constructor(
    public url: string,
    opsKey = OPS_KEY,
  ) {
    this.ops = this.as(opsKey);
  }

  /** Calls with this key, or with none. */
  as(key) {
    return new Api(() => this.url, key);
  }

  /** An account that exists already, such as one opened through another gateway. */
  client({ account, key }) {
    return new Client(
      () => this.url,
      key,
      account,
      () => this.flush(),
    );
  }

  /** Calls with a new key; `id` is the key's. */
  async newKey(role, rest = {}) {
    const { id, key } = await ok(this.ops.post('/v1/admin/keys', { role, name: role, ...rest }));
    return Object.assign(this.as(key), { id });
  }

  /** `shares` is like `{ HPG: 1000 }`. Other fields, such as `feePpm`, go into the request. */
  async openAccount(options = {}) {
    const { cash = 0, shares = {}, foreign, ordersPerSecond = CLIENT_RATE, ...rest } = options;
    const serial = `${++accountsOpened}`.padStart(5, '0');
    const account = rest.account ?? `001${foreign ? 'F' : 'C'}9${serial}`;
    const needsTaxCode = account[3] !== 'F' && rest.holder !== 'INSTITUTION';
    const taxCode = needsTaxCode ? `0010009${serial}` : undefined;
    const details = { account, name: `Account ${serial}`, holder: 'INDIVIDUAL', taxCode, ...rest };
    await ok(this.ops.post('/v1/admin/accounts', details));
    if (cash) await this.transfer(account, { cash });
    for (const [symbol, quantity] of Object.entries(shares)) {
      await this.transfer(account, { symbol, quantity });
    }
    const { key } = await this.newKey('CLIENT', { accounts: [account], ordersPerSecond });
    return this.client({ account, key });
  }

  transfer(account, what) {
    return ok(this.ops.post(`/v1/admin/accounts/${account}/transfers`, what));
  }

  /** Adds or updates instruments. */
  list(instruments) {
    return ok(this.ops.post('/v1/admin/instruments', instruments));
  }

  settings(change) {
    return ok(this.ops.patch('/v1/admin/settings', change));
  }

  flush() {
    return ok(this.ops.post('/v1/admin/link/flush'));
  }

  pause() {
    return ok(this.ops.post('/v1/admin/link/pause'));
  }

  resume() {
    return ok(this.ops.post('/v1/admin/link/resume'));
  }

  /** To an instant, or to a time such as '14:45' or '14:44:59' on the current trading day. */
  async clock(to) {
    if (/^\d\d:\d\d/.test(to)) {
      const { tradingDay } = await this.market();
      return this.clock(`${tradingDay}T${to.length === 5 ? `${to}:00` : to}+07:00`);
    }
    return ok(this.ops.post('/v1/admin/clock', { to }));
  }

  /** An order from another broker's client, LO unless given; flushed before it returns. */
  async street(order) {
    const placed = await ok(this.ops.post('/v1/admin/street/orders', { type: 'LO', ...order }));
    await this.flush();
    return placed;
  }

  market() {
    return ok(this.ops.get('/v1/market'));
  }

  instrument(symbol) {
    return ok(this.ops.get(`/v1/instruments/${symbol}`));
  }

  board(symbol, lot = 'ROUND') {
    return ok(this.ops.get(`/v1/instruments/${symbol}/board?lot=${lot}`));
  }

  async expectReconciled() {
    await this.flush();
    const result = await ok(this.ops.get('/v1/admin/reconciliation'));
    expect(result).toMatchObject({ ok: true, breaks: [] });
    if (result.full) return;
    const whole = await ok(this.ops.get('/v1/admin/reconciliation?full=true'));
    expect(whole).toMatchObject({ ok: true, breaks: [] });
  }
}
