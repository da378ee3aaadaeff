import { isExpired, isHalted } from '#market';
import {
  chosenAmong,
  inOrdersOf,
  offeredIn,
  type Choice,
  type ForcedOrder,
} from '../orders/forcing.js';
import type { Account } from '../records/account.js';
import { total } from '../records/total.js';
import type { Moment } from '../reference/rulebook.js';
import { marginHeldBy, shortfallOf } from './margin.js';
import type { FuturesPosition } from './records.js';

/** What a blocked account is still short of. */
export function blockedShortfallOf({ futures }: Account, { rulebook }: Moment): number {
  return futures?.blocked ? shortfallOf(futures, rulebook) : 0;
}

/** The fewest contracts whose margin covers a blocked account's shortfall, the dearest first. */
export function forcedCloseOf(
  account: Account,
  moment: Moment,
  choice: Choice = {},
): ForcedOrder[] {
  const { futures } = account;
  const { rulebook, now } = moment;
  if (!futures) return [];
  const marginOfOne = (position: FuturesPosition) =>
    marginHeldBy({ ...futures, positions: [position] }, rulebook) / Math.abs(position.net);
  const open = futures.positions.filter(({ net }) => net !== 0);
  let gap =
    blockedShortfallOf(account, moment) -
    total(open, (it) => offeredIn(it, choice) * marginOfOne(it));
  const orders: ForcedOrder[] = [];
  open.sort((a, b) => marginOfOne(b) - marginOfOne(a));
  for (const position of chosenAmong(open, choice)) {
    const { symbol, net } = position;
    const listing = rulebook.listing(symbol);
    const limit = net > 0 ? listing.floor : listing.ceiling;
    if (limit === null || isHalted(listing)) continue;
    if (isExpired(listing, rulebook.calendar.tradingDayAt(now))) continue;
    const left = Math.abs(net) - offeredIn(position, choice);
    const quantity = Math.min(left, Math.ceil(gap / marginOfOne(position)));
    if (quantity <= 0) continue;
    gap -= quantity * marginOfOne(position);
    const price = rulebook.quoted(symbol, limit);
    orders.push(
      ...inOrdersOf(rulebook, { symbol, side: net > 0 ? 'SELL' : 'BUY', quantity, price }),
    );
  }
  return orders;
}
