import type { AccountEvent, OrderEventType } from '#broker';
import type { EventRow } from './client-tables.js';

type OrderEvent = Extract<AccountEvent, { type: OrderEventType }>;

const OF_ORDERS: Record<OrderEventType, true> = {
  order: true,
  'put-through': true,
  advertisement: true,
};

export function isOfAnOrder(event: AccountEvent | null): event is OrderEvent {
  return event !== null && event.type in OF_ORDERS;
}

/** A pruned event leaves a null, so that the others keep their numbers. */
export function eventsIn({ events }: Pick<EventRow, 'events'>): (AccountEvent | null)[] {
  return JSON.parse(events) as (AccountEvent | null)[];
}
