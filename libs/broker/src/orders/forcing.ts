import type { Side } from '#market';
import type { Desk } from '../desk/desk.js';
import { eventTypeOf } from '../desk/events.js';
import { isFinal } from '../records/order-states.js';
import type { Order } from '../records/order.js';
import { Refusal } from '../refusals/refusals.js';
import { cancelOrder } from './cancelling.js';
import { assessOrder, placeOrder } from './placing.js';
import { release } from './releases.js';

const IN_THE_WAY = ['INSUFFICIENT_SHARES', 'OPPOSITE_ORDER', 'SELF_TRADE', 'ACCOUNT_BLOCKED'];

/** A limit order that staff send against a client's will. The price is quoted. */
export interface ForcedOrder {
  symbol: string;
  side: Side;
  quantity: number;
  price: number;
}

export interface Forcing {
  placed: Order[];
  /** The client's own orders that were in the way. What they held can be sold once they have ended. */
  cancelled: Order[];
  refused: Refusal[];
}

/**
 * `wanted` is what would cure the account if nothing were in the way, and `possible` what can be sent
 * now. All of the account's live orders must be on the desk. It is refused whole if nothing comes of it.
 */
export function force(
  desk: Desk,
  account: string,
  wanted: ForcedOrder[],
  possible: () => ForcedOrder[],
): Forcing | Refusal {
  const own = [...desk.holdings.orders.values()].filter((it) => it.account === account && it.live);
  if (own.some((it) => it.basis === 'FORCED' && !isFinal(it))) {
    return Refusal.of({ code: 'NO_FORCED_SALE', rule: 'UNDER_WAY' });
  }
  if (wanted.length === 0) return Refusal.of({ code: 'NO_FORCED_SALE', rule: 'NOTHING_TO_SELL' });
  const inTheWay = own.filter(({ symbol }) => wanted.some((it) => it.symbol === symbol));
  release(
    desk,
    inTheWay.filter(({ awaitingRelease }) => awaitingRelease),
  );
  const requestOf = (terms: ForcedOrder) =>
    ({ ...terms, account, type: 'LO', channel: 'ONLINE', basis: 'FORCED' }) as const;
  const needsWay = wanted.some((terms) => {
    const code = assessOrder(desk, requestOf(terms)).refusal?.code;
    return code && IN_THE_WAY.includes(code);
  });
  const open = needsWay
    ? inTheWay.filter((it) => it.initiator && eventTypeOf(it) !== 'advertisement')
    : [];
  let ticket: number | undefined;
  const sharedTicket = () => (ticket ??= desk.nextId());
  const cancelled = open.filter(
    (it) => !isFinal(it) && !(cancelOrder(desk, it, sharedTicket) instanceof Refusal),
  );
  const outcomes = possible().map((terms) => placeOrder(desk, requestOf(terms)));
  const refused = outcomes.filter((it) => it instanceof Refusal);
  const placed = outcomes.filter((it): it is Order => !(it instanceof Refusal));
  if (placed.length + cancelled.length > 0) return { placed, cancelled, refused };
  return refused[0] ?? Refusal.of({ code: 'CHANGE_PENDING' });
}

/** For a client's cancel or amend. */
export function checkNotForced({ basis }: Order): Refusal | null {
  return basis === 'FORCED' ? Refusal.of({ code: 'CHANGE_NOT_ALLOWED', rule: 'FORCED' }) : null;
}
