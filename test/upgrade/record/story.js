export const OPENING = '2026-12-14T09:20:00+07:00';

/** What every story does on a release's program, and what it notes down for the tests. */
export class Story {
  keys = {};
  /** By name, the records that the tests follow: `{ account, id }`. */
  named = {};
  /** Calls made with an idempotency key, and their answers. */
  repeatable = [];

  constructor(program, cast) {
    this.program = program;
    this.accounts = Object.fromEntries(Object.entries(cast).map(([as, it]) => [as, it.account]));
  }

  /** Paths under /v1 to read at the end, besides those of every story. */
  alsoRead() {
    return [];
  }

  async post(path, body) {
    const answer = await this.program.call('POST', `/v1/${path}`, body);
    if (!this.paused) await this.program.flush();
    return answer;
  }

  pause() {
    this.paused = true;
    return this.post('admin/link/pause');
  }

  resume() {
    this.paused = false;
    return this.post('admin/link/resume');
  }

  goTo(day, time) {
    return this.post('admin/clock', { to: `${day}T${time}:00+07:00` });
  }

  /** `price` may be a type such as 'MTL'. */
  async place(who, side, symbol, quantity, price) {
    const account = this.accounts[who];
    const terms = typeof price === 'string' ? { type: price } : { type: 'LO', price };
    const order = { symbol, side, quantity, ...terms };
    const { id } = await this.post(`accounts/${account}/orders`, order);
    return { account, id };
  }

  async change(method, { account, id }, price) {
    await this.program.call(method, `/v1/accounts/${account}/orders/${id}`, price && { price });
    if (!this.paused) await this.program.flush();
  }

  street(account, side, symbol, quantity, price) {
    return this.post('admin/street/orders', { account, symbol, side, type: 'LO', quantity, price });
  }
}
