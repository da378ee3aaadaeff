import { dayOf, segmentOf, SIDES, type Side } from '#market';
import { reserveOn } from '../records/fees.js';
import { isFinal } from '../records/order-states.js';
import { restOf, type Order } from '../records/order.js';
import type { Moment, Rulebook } from '../reference/rulebook.js';
import { total, type Exposure, type FuturesAccount, type FuturesPosition } from './records.js';
import { accrued, marginRateOf } from './tariff.js';

/** While an amend is under way, the quantity that old and new terms share counts once, at the higher price. */
export function exposuresOf(order: Order): Exposure[] {
  if (isFinal(order)) return [];
  const { id: orderId, side, holdPrice } = order;
  const rest = restOf(order);
  const wanted = Math.max(0, (order.amendQuantity ?? 0) - order.filled);
  const newPrice = order.amendPrice ?? holdPrice;
  const shared = Math.min(rest, wanted);
  return [
    { orderId, side, quantity: shared, price: Math.max(holdPrice, newPrice) },
    { orderId, side, quantity: rest - shared, price: holdPrice },
    { orderId, side, quantity: wanted - shared, price: newPrice },
  ].filter(({ quantity }) => quantity > 0);
}

/** The position as one side sees it: negative by what that side would close first. */
export function heldOn({ net }: FuturesPosition, side: Side): number {
  return side === 'BUY' ? net : -net;
}

/** The position on a side if all that side's orders were filled. At most 0 if they only close. */
export function reachOn(position: FuturesPosition, side: Side): number {
  const open = total(position.orders, (it) => (it.side === side ? it.quantity : 0));
  return heldOn(position, side) + open;
}

/** At worst the cheapest orders close the position, and the dearest open the new one. */
function worstValueOn(position: FuturesPosition, side: Side, unitValue: number): number {
  const held = heldOn(position, side);
  const orders = position.orders.filter((it) => it.side === side);
  let toClose = Math.max(0, -held);
  if (toClose > 0) orders.sort((a, b) => a.price - b.price);
  let value = held > 0 ? position.basis : 0;
  for (const { quantity, price } of orders) {
    const closing = Math.min(quantity, toClose);
    toClose -= closing;
    value += (quantity - closing) * price * unitValue;
  }
  return value;
}

/** Initial margin for the worst that these positions and their open orders could reach. */
export function initialMarginFor(
  positions: readonly FuturesPosition[],
  rulebook: Rulebook,
): number {
  return total(positions, (position) => {
    const listing = rulebook.listing(position.symbol);
    const { unitValue } = segmentOf(listing);
    const worst = Math.max(...SIDES.map((side) => worstValueOn(position, side, unitValue)));
    return reserveOn(worst, marginRateOf(listing, rulebook.settings));
  });
}

/** What stands behind the positions. Today's realised loss counts at once, a gain once it is paid. */
export function equityOf({ collateral, debt, positions }: FuturesAccount): number {
  const realised = total(positions, (it) => it.realised);
  return collateral - debt + Math.min(0, realised);
}

/** The depository's test, which looks at positions and not at orders. */
export function shortfallOf(futures: FuturesAccount, rulebook: Rulebook): number {
  const positions = futures.positions.map((position) => ({ ...position, orders: [] }));
  return Math.max(0, initialMarginFor(positions, rulebook) - equityOf(futures));
}

/** Each call is for the whole shortfall of its day, so the sums of two do not add up. */
export function lockedIn({ locks }: FuturesAccount): number {
  return Math.max(0, ...locks.map(({ amount }) => amount));
}

export function withdrawableFrom(futures: FuturesAccount, { rulebook, now }: Moment): number {
  if (futures.blocked) return 0;
  const tiedUp = Math.max(initialMarginFor(futures.positions, rulebook), lockedIn(futures));
  return Math.max(0, equityOf(futures) - accrued(futures, dayOf(now)).due - tiedUp);
}
