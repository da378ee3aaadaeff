import {
  eventTypeOf,
  orderView,
  Refusal,
  staffOrderView,
  type Account,
  type Desk,
  type Order,
  type OrderEventType,
} from '#broker';
import type { Channel } from '#market';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, refusalAnswer, THINGS } from '../../calls/problem.js';
import { hasRole } from '../../http/access.js';
import type { ApiKey } from '../../store/access-tables.js';
import { ORDERS } from '../../store/client-tables.js';
import type { Decision } from '../../writer/writes.js';

/** Whose request this is: one of our clients', or another broker's through the sandbox. */
export interface Trader {
  account: string;
  street: boolean;
}

export function client(account: string): Trader {
  return { account, street: false };
}

export function accountOn(desk: Desk, { account: number, street }: Trader): Account {
  const account = desk.holdings.accounts.get(number);
  if (account?.street !== street) throw Problem.notFound(THINGS.account, number);
  return account;
}

/** Another account's order, or a put-through asked for as an order, is simply not found. */
export function orderOn(desk: Desk, trader: Trader, id: number, type: OrderEventType): Order {
  const order = desk.holdings.order(accountOn(desk, trader).account, id);
  if (!order || eventTypeOf(order) !== type) throw Problem.notFound(THINGS[type], id);
  return order;
}

export function channelOf({ caller }: Pick<Call, 'caller'>, channel: Channel = 'ONLINE'): Channel {
  if (channel === 'ONLINE' || hasRole(caller, 'STAFF')) return channel;
  throw Problem.forbidden({
    en: 'Only staff may use the EMERGENCY channel.',
    vi: 'Chỉ nhân viên được dùng kênh EMERGENCY.',
  });
}

/** What an order of this caller's says under `enteredBy`. */
export function enteredBy({ caller }: Pick<Call, 'caller'>): string | null {
  return hasRole(caller, 'STAFF') ? caller.name : null;
}

export function orderViewFor(reader: ApiKey | undefined): typeof orderView {
  return reader && hasRole(reader, 'STAFF') ? staffOrderView : orderView;
}

/** `about` is the order that the request named, if any, for the audit trail. */
export function accepted(call: Call, desk: Desk, outcome: Order | Refusal, about?: number): Answer {
  const named = about === undefined ? [] : [about];
  if (outcome instanceof Refusal) {
    return { ...refusalAnswer(outcome, desk.rulebook, call.language), orders: named };
  }
  const orders = outcome.id === about ? named : [...named, outcome.id];
  return { status: 202, body: orderViewFor(call.caller)(outcome, desk.rulebook), orders };
}

/** Whoever confirms a put-through has entered that side of it. */
export function confirmed(call: Call, desk: Desk, outcome: Order | Refusal, id: number): Decision {
  if (outcome instanceof Refusal) return accepted(call, desk, outcome, id);
  outcome.enteredBy = enteredBy(call);
  return {
    ...accepted(call, desk, outcome, id),
    // A desk does not store the name, as every fill would then rewrite it.
    store: (transaction) => ORDERS.update(transaction, [outcome], ['enteredBy']),
  };
}
