import { isExpired, isHalted, maxQuantityOf, segmentOf } from '#market';
import type { ForcedOrder } from '../orders/forcing.js';
import type { Moment } from '../reference/rulebook.js';
import { marginHeldBy, shortfallOf } from './margin.js';
import type { FuturesAccount, FuturesPosition } from './records.js';

/** The fewest contracts whose margin covers a blocked account's shortfall, the dearest first. */
export function forcedCloseOf(futures: FuturesAccount, { rulebook, now }: Moment): ForcedOrder[] {
  const marginOfOne = (position: FuturesPosition) =>
    marginHeldBy({ ...futures, positions: [position] }, rulebook) / Math.abs(position.net);
  const open = futures.positions.filter(({ net }) => net !== 0);
  let gap = futures.blocked ? shortfallOf(futures, rulebook) : 0;
  const orders: ForcedOrder[] = [];
  for (const position of open.sort((a, b) => marginOfOne(b) - marginOfOne(a))) {
    const { symbol, net } = position;
    const listing = rulebook.listing(symbol);
    const price = net > 0 ? listing.floor : listing.ceiling;
    if (
      price === null ||
      isHalted(listing) ||
      isExpired(listing, rulebook.calendar.tradingDayAt(now))
    )
      continue;
    const quantity = Math.min(Math.abs(net), Math.ceil(gap / marginOfOne(position)));
    if (quantity <= 0) continue;
    gap -= quantity * marginOfOne(position);
    const largest = maxQuantityOf(segmentOf(listing), rulebook.settings);
    for (let left = quantity; left > 0; left -= largest) {
      const terms = { quantity: Math.min(left, largest), price: rulebook.quoted(symbol, price) };
      orders.push({ symbol, side: net > 0 ? 'SELL' : 'BUY', ...terms });
    }
  }
  return orders;
}
