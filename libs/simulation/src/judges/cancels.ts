import type { Order } from '#broker';
import { sinceMidnight, timeOfDay } from '#market';
import { Breach } from '../breach.js';

type Seen = Pick<Order, 'status' | 'pending' | 'filled'> & { id: number | string };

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
