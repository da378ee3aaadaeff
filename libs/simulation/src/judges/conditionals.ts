import type { Conditional, Order } from '#broker';
import { demand } from '../breach.js';

type Seen = Pick<Conditional, 'kind' | 'status' | 'reason' | 'quantity'> & { id: number | string };
type Sent = Pick<Order, 'quantity' | 'filled' | 'status'>;

const PASSING: readonly (string | null)[] = [
  'TRADING_STOPPED',
  'ACCOUNT_SUSPENDED',
  'SYMBOL_HALTED',
];
const LIVE: readonly Order['status'][] = ['WAITING', 'PENDING_NEW', 'OPEN', 'PARTIALLY_FILLED'];

/** `orders` are all that it has sent. */
export function demandSoundConditional(conditional: Seen, orders: readonly Sent[]): void {
  const { id, kind, status, reason, quantity } = conditional;
  const name = `The ${kind} ${id}`;
  demand(status !== 'FAILED' || !PASSING.includes(reason), `${name} failed for good on ${reason}`);
  const live = orders.filter((order) => LIVE.includes(order.status));
  demand(live.length <= 1, `${name} has ${live.length} orders at once`);
  if (status !== 'TRIGGERED' || reason !== 'FILLED') return;
  const filled = orders.reduce((sum, order) => sum + order.filled, 0);
  demand(filled === quantity, `${name} is done with ${filled} of ${quantity} filled`);
}
