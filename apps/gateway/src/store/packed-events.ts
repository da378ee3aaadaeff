import type {
  AccountEvent,
  BalanceView,
  OrderChange,
  OrderEventType,
  OrderView,
  TradeView,
} from '#broker';

// Events are the largest part of an order on disk, and field names would double them. So the
// common kinds are stored as their values alone. Stored rows depend on the order of the fields
// below: add a field only at the end of its object, and never move or remove one.

/** Names every field, so that a view cannot gain one that is not stored. */
type LayoutOf<Value> = [Value] extends [readonly (infer Item)[]]
  ? [LayoutOf<Item>]
  : [Value] extends [object]
    ? { [Field in keyof Value]-?: LayoutOf<Value[Field]> }
    : true | 0;

/** A plain value, a list of one layout, or an object. `0` is for an amount that older rows lack. */
type Layout = true | 0 | [Layout] | { [field: string]: Layout };

type PutThroughField = 'counterparty' | 'initiator' | 'advertisement';
type StoredEvent = AccountEvent | [type: keyof typeof LAYOUTS, values: unknown];

const ORDER: LayoutOf<Omit<OrderChange, PutThroughField>> = {
  id: true,
  account: true,
  symbol: true,
  side: true,
  type: true,
  price: true,
  quantity: true,
  filled: true,
  averagePrice: true,
  status: true,
  pending: true,
  reason: true,
  replaces: true,
  replacedBy: true,
  awaitingRelease: true,
  hold: { cash: true, shares: true },
  channel: true,
  tradingDay: true,
  createdAt: true,
  updatedAt: true,
  cause: true,
  margin: true,
  forced: true,
};

const BALANCE: LayoutOf<BalanceView> = {
  account: true,
  cash: { balance: true, held: true, available: true, incoming: true, receivable: 0 },
  positions: [
    { symbol: true, quantity: true, held: true, sellable: true, incoming: true, receivable: 0 },
  ],
};

const TRADE: LayoutOf<TradeView> = {
  id: true,
  orderId: true,
  account: true,
  symbol: true,
  side: true,
  board: true,
  price: true,
  quantity: true,
  fee: true,
  tax: true,
  at: true,
  settlesOn: true,
};

const LAYOUTS = { order: ORDER, balance: BALANCE, trade: TRADE };

const OF_ORDERS: Record<OrderEventType, true> = {
  order: true,
  'put-through': true,
  advertisement: true,
};

function pack(value: unknown, layout: Layout): unknown {
  if (layout === true || layout === 0) return value;
  if (Array.isArray(layout)) return (value as unknown[]).map((item) => pack(item, layout[0]));
  const fields = value as Record<string, unknown>;
  return Object.keys(layout).map((field) => pack(fields[field], layout[field] ?? true));
}

function packEvent(event: AccountEvent): StoredEvent {
  const { type, data } = event;
  const isPacked = type === 'order' || type === 'balance' || type === 'trade';
  return isPacked ? [type, pack(data, LAYOUTS[type])] : event;
}

function unpack(packed: unknown, layout: Layout): unknown {
  if (layout === 0) return packed ?? 0;
  if (layout === true || packed === undefined) return packed;
  const values = packed as unknown[];
  if (Array.isArray(layout)) return values.map((item) => unpack(item, layout[0]));
  const fields = Object.entries(layout);
  return Object.fromEntries(fields.map(([field, its], at) => [field, unpack(values[at], its)]));
}

export function packEvents(events: AccountEvent[]): string {
  return JSON.stringify(events.map(packEvent));
}

function unpackEvent(stored: StoredEvent): AccountEvent {
  if (!Array.isArray(stored)) return stored;
  const [type, values] = stored;
  const data = unpack(values, LAYOUTS[type]) as Partial<OrderView>;
  // An event from before credit has neither.
  if (type === 'order')
    Object.assign(data, { margin: data.margin ?? false, forced: data.forced ?? false });
  return { type, data } as AccountEvent;
}

/** For a row that has not been pruned. */
export function unpackEvents(text: string): AccountEvent[] {
  return (JSON.parse(text) as StoredEvent[]).map(unpackEvent);
}

/** For any row. A pruned event leaves a null, so that the others keep their numbers. */
export function unpackKeptEvents(text: string): (AccountEvent | null)[] {
  return (JSON.parse(text) as (StoredEvent | null)[]).map((it) => it && unpackEvent(it));
}

/** A stored text with only the events that are some order's history; null if it has none. */
export function keepOrderEvents(text: string): string | null {
  const kept = (JSON.parse(text) as (StoredEvent | null)[]).map((stored) => {
    const type = Array.isArray(stored) ? stored[0] : stored?.type;
    return type && type in OF_ORDERS ? stored : null;
  });
  return kept.some(Boolean) ? JSON.stringify(kept) : null;
}

/** What a stored text contains if it has an event of this order. */
export function traceOf(type: OrderEventType, id: number): string {
  return type === 'order' ? `["order",["${id}"` : `"${type}","data":{"id":"${id}"`;
}
