import { reachOf, type Changes, type BatchRecords, type Order } from '#broker';
import { Table, type Transaction } from '#platform';

// Two small tables lead to the live orders and to those with a ticket, and are read through the
// views `live_orders` and `waiting_orders`. With indexes on the orders themselves, each order that
// leaves or ends would be entered in all of them again, and the peak was 9% lower.

type LiveKey = Pick<Order, 'account' | 'symbol' | 'side' | 'id'> & { reach: number };
type WaitingKey = Pick<Order, 'ticket' | 'id' | 'account' | 'symbol'>;

const LIVE_KEYS = new Table<LiveKey>(
  'live_keys',
  { account: 'text', symbol: 'text', side: 'text', id: 'bigint', reach: 'bigint' },
  ['account', 'symbol', 'side', 'id'],
);

const WAITING_KEYS = new Table<WaitingKey>(
  'waiting_keys',
  { ticket: 'bigint', id: 'bigint', account: 'text', symbol: 'text' },
  ['ticket', 'id', 'account'],
);

/** The tickets and reaches that a batch's orders are stored with. */
export type Tickets = ReadonlyMap<Order, Pick<Order, 'ticket'> & { reach: number }>;

function liveKeyOf(order: Order): LiveKey {
  const { account, symbol, side, id } = order;
  return { account, symbol, side, id, reach: reachOf(order) };
}

/** To be taken before anything is decided. */
export function ticketsIn({ orders }: BatchRecords): Tickets {
  return new Map([...orders.values()].map((it) => [it, { ticket: it.ticket, reach: reachOf(it) }]));
}

export function saveOrderKeys(transaction: Transaction, changes: Changes, stored: Tickets): void {
  const [begun, moved, ended, joined]: [Order[], Order[], Order[], Order[]] = [[], [], [], []];
  const left: Partial<WaitingKey>[] = [];
  for (const order of changes.orders) {
    const isNew = changes.newOrders.has(order);
    if (isNew && order.live) begun.push(order);
    if (!isNew && !order.live) ended.push(order);
    const before = stored.get(order);
    if (!isNew && order.live && before?.reach !== reachOf(order)) moved.push(order);
    const ticket = before?.ticket ?? null;
    if (ticket === order.ticket) continue;
    if (ticket !== null) left.push({ ticket, id: order.id, account: order.account });
    if (order.ticket !== null) joined.push(order);
  }
  LIVE_KEYS.insert(transaction, begun.map(liveKeyOf));
  LIVE_KEYS.update(transaction, moved.map(liveKeyOf), ['reach']);
  LIVE_KEYS.delete(transaction, ended);
  WAITING_KEYS.insert(transaction, joined);
  WAITING_KEYS.delete(transaction, left);
}
