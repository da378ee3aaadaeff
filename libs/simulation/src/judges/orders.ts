import type { Conditional, Order } from '#broker';
import { sinceMidnight, timeOfDay, type Listing } from '#market';
import { Breach, demand, sum } from '../breach.js';

type Named = { id: number | string };
type Seen = Pick<Order, 'status' | 'pending' | 'filled'> & Named;

const CUT_SHORT: readonly Order['status'][] = ['CANCELLED', 'REPLACED', 'REJECTED', 'EXPIRED'];
/** From here on a cancel may find no later phase that takes it: a reopening auction lasts 15 minutes. */
const LAST_SURE_CANCEL = timeOfDay('14:15');

/** `traded` is what the exchange's trades for the order add up to. */
export function demandNoFillAfterEnd({ id, status, filled }: Seen, traded: number): void {
  if (traded === filled || !CUT_SHORT.includes(status)) return;
  throw new Breach(`Order ${id} was ${status} with ${filled} filled, but has traded ${traded}`);
}

/** For an LO whose cancel was accepted. True while the cancel is still under way. */
export function demandCancelStands({ id, status, pending }: Seen, now: number): boolean {
  if (pending === 'CANCEL') return true;
  const isOver = status === 'FILLED' || CUT_SHORT.includes(status);
  if (isOver || sinceMidnight(now) >= LAST_SURE_CANCEL) return false;
  throw new Breach(`The accepted cancel of order ${id} has lapsed, and the order is ${status}`);
}

/** `listing` is the one that held when the trade was made. Only a bond has no limits. */
export function demandWithinLimits(listing: Listing, price: number): void {
  const { symbol, kind, floor, ceiling } = listing;
  if (kind === 'BOND') return;
  if (floor !== null && ceiling !== null && price >= floor && price <= ceiling) return;
  throw new Breach(`${symbol} traded at ${price}, outside its limits of ${floor} to ${ceiling}`);
}

type SeenConditional = Pick<Conditional, 'kind' | 'status' | 'reason' | 'quantity'> & Named;
type Sent = Pick<Order, 'quantity' | 'filled' | 'status'>;

const PASSING: readonly (string | null)[] = [
  'TRADING_STOPPED',
  'ACCOUNT_SUSPENDED',
  'SYMBOL_HALTED',
];
const LIVE: readonly Order['status'][] = ['WAITING', 'PENDING_NEW', 'OPEN', 'PARTIALLY_FILLED'];

/** `orders` are all that it has sent. */
export function demandSoundConditional(
  conditional: SeenConditional,
  orders: readonly Sent[],
): void {
  const { id, kind, status, reason, quantity } = conditional;
  const name = `The ${kind} ${id}`;
  demand(status !== 'FAILED' || !PASSING.includes(reason), `${name} failed for good on ${reason}`);
  const live = orders.filter((order) => LIVE.includes(order.status));
  demand(live.length <= 1, `${name} has ${live.length} orders at once`);
  if (status !== 'TRIGGERED' || reason !== 'FILLED') return;
  const filled = sum(orders, (order) => order.filled);
  demand(filled === quantity, `${name} is done with ${filled} of ${quantity} filled`);
}
