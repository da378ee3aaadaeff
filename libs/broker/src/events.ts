import type { MarginChange } from './futures/views.js';
import type { Order } from './records.js';
import type { BalanceView, OrderView, TradeView } from './views.js';

/** Why an order's state was written to its history. */
export const CAUSES = [
  'PLACED',
  'SENT',
  'ACCEPTED',
  'OFFERED',
  'TRADED',
  'RESTED',
  'CHANGE_REQUESTED',
  'CHANGE_REFUSED',
  'AMENDED',
  'ANSWERED',
  'ENDED',
  'RELEASE_REQUESTED',
  'RELEASED',
] as const;

export type Cause = (typeof CAUSES)[number];
export type OrderEventType = 'order' | 'put-through' | 'advertisement';

export type AccountEvent =
  | { type: OrderEventType; data: OrderView & { cause: Cause } }
  | { type: 'trade'; data: TradeView }
  | { type: 'balance'; data: BalanceView }
  | { type: 'margin'; data: MarginChange };

export function eventTypeOf({ type }: Pick<Order, 'type'>): OrderEventType {
  if (type === 'PUT_THROUGH') return 'put-through';
  return type === 'ADVERTISEMENT' ? 'advertisement' : 'order';
}
