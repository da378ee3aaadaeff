import { setTimeout as delay } from 'node:timers/promises';
import { whole, type Finding } from '../engine/measure.js';
import { REFERENCE } from './market.js';
import { millisecondsOf } from './rounds.js';
import type { Subject } from './subject.js';

const ACCOUNT = '001CBYSTAN';
const SYMBOL = 'ASIDE';
const ORDERS = `/v1/accounts/${ACCOUNT}/orders`;
const LOOK_EVERY_MS = 10;
const REST_MS = 50;
const LONGEST_WAIT_MS = 1000;

interface Order {
  id: string;
  status: string;
  pending: string | null;
}

export async function admitBystander(lenh: Subject): Promise<void> {
  const instrument = { symbol: SYMBOL, venue: 'UPCOM', kind: 'STOCK', reference: REFERENCE };
  await lenh.call('POST', '/v1/admin/instruments', [instrument]);
  await lenh.call('POST', '/v1/admin/accounts', {
    account: ACCOUNT,
    name: 'A bystander',
    holder: 'INSTITUTION',
  });
  await lenh.call('POST', `/v1/admin/accounts/${ACCOUNT}/transfers`, { cash: 1e12 });
}

/** A client who places and cancels orders in a symbol that nobody else trades. */
export class Bystander {
  longestWait = 0;
  unavailable = 0;

  constructor(private readonly lenh: Subject) {}

  async tradeDuring(work: Promise<unknown>): Promise<void> {
    let isOver = false;
    const ended = work.finally(() => (isOver = true));
    do {
      const terms = { symbol: SYMBOL, side: 'BUY', type: 'LO', quantity: 100, price: REFERENCE };
      const order = await this.timed('POST', ORDERS, terms);
      if (order) await this.timed('DELETE', `${ORDERS}/${order.id}`);
      await delay(REST_MS);
    } while (!isOver);
    await ended;
  }

  /** Until the exchange's answer is applied. Nothing, if the request came just before the bell. */
  private async timed(method: string, path: string, body?: object): Promise<Order | undefined> {
    let order: Order | undefined;
    const wait = await millisecondsOf(async () => {
      order = await this.send(method, path, body);
      while (order && (order.status === 'PENDING_NEW' || order.pending !== null)) {
        await delay(LOOK_EVERY_MS);
        order = await this.lenh.call<Order>('GET', `${ORDERS}/${order.id}`);
      }
    });
    this.longestWait = Math.max(this.longestWait, wait);
    return order;
  }

  private async send(method: string, path: string, body?: object): Promise<Order | undefined> {
    for (;;) {
      const response = await this.lenh.request(method, path, body);
      const answer = (await response.json()) as Order & { code?: string };
      if (response.ok) return answer;
      if (answer.code === 'MARKET_CLOSED') return undefined;
      if (response.status !== 503) throw new Error(`The bystander was refused: ${answer.code}`);
      this.unavailable += 1;
    }
  }
}

/** `work` gives the milliseconds that it took. */
export async function beside(lenh: Subject, name: string, work: Promise<number>): Promise<Finding> {
  const bystander = new Bystander(lenh);
  await bystander.tradeDuring(work);
  const { longestWait, unavailable } = bystander;
  return {
    name: `${name}: a bystander's longest wait`,
    figure: `${whole(longestWait)} ms`,
    detail: `the work took ${whole(await work)} ms; ${unavailable} answers were 503`,
    target: `at most ${whole(LONGEST_WAIT_MS)} ms, and no 503`,
    met: longestWait <= LONGEST_WAIT_MS && unavailable === 0,
  };
}
