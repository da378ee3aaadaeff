import type { Order } from '../records/order.js';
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

export type OrderChange = OrderView & { cause: Cause };

/** What each event carries that is not about an order. A feature adds its own by augmenting this. */
export interface EventData {
  trade: TradeView;
  balance: BalanceView;
}

export type AccountEvent =
  | { type: OrderEventType; data: OrderChange }
  | { [Type in keyof EventData]: { type: Type; data: EventData[Type] } }[keyof EventData];

export function eventTypeOf({ type }: Pick<Order, 'type'>): OrderEventType {
  if (type === 'PUT_THROUGH') return 'put-through';
  return type === 'ADVERTISEMENT' ? 'advertisement' : 'order';
}
