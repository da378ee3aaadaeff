import { randomUUID } from 'node:crypto';
import { setTimeout as delay } from 'node:timers/promises';
import { eventually, ok } from './index.js';
import { PRICE, RICH, SYMBOLS } from './cluster.js';

const LOT = 100;
const RETRY_MS = 100;
export const PATIENCE_MS = 90_000;

/**
 * Callers who behave as the API asks: each sends one order after another and, without a clear
 * answer, sends it again with the same key, through any gateway. All orders are for one lot at one
 * price, so their number says how many trades there must be.
 */
export class Load {
  /** The orders that got a 202. */
  readonly accepted = [];
  /** Answers that are neither a success nor a proper 503. */
  readonly surprises = [];
  readonly unavailable = { reads: 0, writes: 0 };
  slowestMs = 0;
  retries = true;
  /** Gateways that are dead or frozen, as a load balancer would know. */
  readonly avoided = new Set();
  private running = [];
  private stopping = false;
  private calls = 0;

  private constructor(
    private readonly gateways,
    private readonly traders,
  ) {}

  static async start(gateways, { callers, pauseMs }) {
    const open = (foreign) => gateways[0].openAccount({ ...RICH, foreign });
    const load = new Load(gateways, await Promise.all([open(false), open(true)]));
    const order = (turn) => load.place(turn % 2 ? 'BUY' : 'SELL', SYMBOLS[(turn >> 1) % 2]);
    load.running = [
      ...Array.from({ length: callers }, (_, caller) => load.repeat(order, caller, pauseMs)),
      load.repeat((turn) => load.read(turn), 0, 50),
    ];
    return load;
  }

  async stop() {
    this.stopping = true;
    await Promise.all(this.running);
  }

  /** Waits until this many more orders have been accepted. */
  async advance(orders) {
    const wanted = this.accepted.length + orders;
    await eventually(() => this.accepted.length >= wanted, PATIENCE_MS);
  }

  /** Waits until every shard has answered an order that was sent after now. */
  async roundTrip() {
    const answered = async (symbol) => {
      const { id, account } = await this.place('BUY', symbol);
      const trader = this.traders.find((it) => it.account === account);
      await eventually(async () => {
        const answer = await this.call('reads', trader, (client) => client.get(`/orders/${id}`));
        return answer && answer.status !== 'PENDING_NEW';
      }, PATIENCE_MS);
    };
    await Promise.all(SYMBOLS.map(answered));
  }

  /** What the accounts show, against what their callers were told. */
  async count(gateway) {
    const clients = this.traders.map((trader) => gateway.client(trader));
    const orders = (await Promise.all(clients.map((client) => client.orders()))).flat();
    const trades = (await Promise.all(clients.map((client) => client.trades()))).flat();
    const told = new Set(this.accepted.map(({ id }) => id));
    const arrived = orders.filter(({ id, status }) => told.has(id) && /OPEN|FILLED/.test(status));
    const counts = {
      lost: this.accepted.length - arrived.length,
      doubled: orders.filter(({ id }) => !told.has(id)).length,
    };
    for (const symbol of SYMBOLS) {
      const on = (items, side) => items.filter((it) => it.symbol === symbol && it.side === side);
      const due = Math.min(on(this.accepted, 'BUY').length, on(this.accepted, 'SELL').length);
      for (const side of ['BUY', 'SELL']) {
        const excess = on(trades, side).length - due;
        counts[excess < 0 ? 'lost' : 'doubled'] += Math.abs(excess);
      }
    }
    return { sent: this.accepted.length, trades: trades.length / 2, ...counts };
  }

  /** Empties the books, so that the next load's trades are all its own. */
  async leave(gateway) {
    for (const trader of this.traders) await ok(gateway.client(trader).delete('/orders'));
    await gateway.flush();
  }

  private async repeat(work, firstTurn, pauseMs) {
    for (let turn = firstTurn; !this.stopping; turn += 1) {
      await work(turn);
      await delay(pauseMs);
    }
  }

  private async place(side, symbol) {
    // Each buys one symbol and sells the other, as neither may meet its own order.
    const trader = this.traders[Number((side === 'BUY') === (symbol === SYMBOLS[0]))];
    const terms = { symbol, side, quantity: LOT, price: PRICE };
    const headers = { 'idempotency-key': randomUUID() };
    for (const giveUpAt = Date.now() + PATIENCE_MS; Date.now() < giveUpAt; await delay(RETRY_MS)) {
      const order = await this.call('writes', trader, (client) => client.place(terms, headers));
      if (order) this.accepted.push(order);
      if (order || !this.retries) return order;
    }
    this.surprises.push('An order was never accepted');
  }

  private read(turn) {
    const paths = ['', '/orders?limit=5', '/v1/market', `/v1/instruments/${SYMBOLS[0]}/board`];
    return this.call('reads', this.traders[0], (client) => client.get(paths[turn % paths.length]));
  }

  /** The body of a success, else null. */
  private async call(kind, trader, send) {
    const usable = this.gateways.filter((gateway) => !this.avoided.has(gateway));
    const gateway = usable[this.calls++ % usable.length];
    const began = performance.now();
    const answer = await send(gateway.client(trader)).catch((error) => ({
      error: `${error.cause ?? error}`,
    }));
    if (answer.status >= 200 && answer.status < 300) {
      if (!this.avoided.has(gateway)) this.noteTime(began);
      return answer.body;
    }
    if (this.avoided.has(gateway)) return null;
    this.noteTime(began);
    if (answer.status === 503 && answer.headers['retry-after']) this.unavailable[kind] += 1;
    else this.surprises.push(answer);
    return null;
  }

  private noteTime(began) {
    this.slowestMs = Math.max(this.slowestMs, performance.now() - began);
  }
}
