import { Api, ok } from './http.js';

/**
 * One account with its own key. A path without a leading `/v1` lies under the account. Writes give
 * `{ status, body, headers }`; reads give the body. `buy` and `sell` must be accepted.
 */
export class Client extends Api {
  constructor(
    base,
    key,
    readonly account: string,
    private readonly flush: () => Promise<unknown>,
  ) {
    super(base, key);
  }

  override request(method, path, body?, headers = {}) {
    return super.request(method, this.pathOf(path), body, headers);
  }

  /** `type` is LO unless given. */
  place(order, headers = {}) {
    return this.post('/orders', { type: 'LO', ...order }, headers);
  }

  check(order, headers = {}) {
    return this.post('/orders/check', { type: 'LO', ...order }, headers);
  }

  amend(id, change, headers = {}) {
    return this.patch(`/orders/${id}`, change, headers);
  }

  cancel(id, headers = {}) {
    return this.delete(`/orders/${id}`, undefined, headers);
  }

  /** Places, flushes and gives the order as it then stands. `price` may be a type such as 'ATO'. */
  buy(symbol, quantity, price) {
    return this.trade('BUY', symbol, quantity, price);
  }

  sell(symbol, quantity, price) {
    return this.trade('SELL', symbol, quantity, price);
  }

  order(id) {
    return ok(this.get(`/orders/${id}`));
  }

  orders(query = '') {
    return this.all(`/orders${query}`);
  }

  trades(query = '') {
    return this.all(`/trades${query}`);
  }

  summary() {
    return ok(this.get(''));
  }

  async cash() {
    return (await this.summary()).cash;
  }

  async position(symbol) {
    return (await this.summary()).positions.find((position) => position.symbol === symbol);
  }

  events(lastEventId?) {
    const headers = lastEventId === undefined ? {} : { 'last-event-id': lastEventId };
    return this.stream(this.pathOf('/events'), headers);
  }

  private async trade(side, symbol, quantity, price) {
    const terms = typeof price === 'string' ? { type: price } : { price };
    const { id } = await ok(this.place({ symbol, side, quantity, ...terms }));
    await this.flush();
    return this.order(id);
  }

  private pathOf(path) {
    return path.startsWith('/v1') ? path : `/v1/accounts/${this.account}${path}`;
  }
}
