import {
  limitOrdersExpireAt,
  PHASES,
  scheduleOf,
  settlementPriceOf,
  slotAt,
  type DayTotals,
  type Listing,
  type Segment,
} from '#market';
import type { Matched } from './book.js';
import { expireOffers } from './deals.js';
import { expire, uncross } from './matching.js';
import type { Order } from './queue.js';
import type { Security } from './security.js';

/** Takes up the session that the time and the listing now call for. */
export function enterSession(security: Security, listing?: Listing): void {
  security.refresh(listing);
  const { matching } = PHASES[security.market.session.phase];
  for (const book of security.books) {
    if (book.isEmpty) continue;
    // A halt or a change of status can cut a call short and leave its orders crossed.
    if (matching === 'CONTINUOUS') uncross(security, book);
    security.shard.changed(book);
  }
}

/** The orders whose time is up as a session ends. It goes by the schedule, halted or not. */
function outlived(security: Security): Order[] {
  const { listing, tradingDay } = security.market;
  const { now } = security.shard;
  if (now < limitOrdersExpireAt(listing, tradingDay)) {
    const { bids, asks } = security.round;
    return asks.unpriced.collect(bids.unpriced.collect([]));
  }
  const { types } = slotAt(scheduleOf(listing), tradingDay, now);
  return security.liveOrders().filter(({ type }) => !types.includes(type));
}

function endSession(security: Security): void {
  if (security.orders.size === 0) return;
  if (PHASES[security.market.session.phase].matching === 'CALL') {
    for (const book of security.books) uncross(security, book);
  }
  expire(security, outlived(security));
}

/** Does whatever falls due for a symbol at a boundary inside the day. */
export function passBoundary(security: Security): void {
  const { now } = security.shard;
  if (now >= security.market.session.until) {
    endSession(security);
    enterSession(security);
  }
  expireOffers(security, now);
  security.room.settle();
}

function totalsOf(matched: Matched, { nextReference }: Segment): DayTotals {
  const { last, volume, value, calledVolume, calledValue, closingAuction } = matched;
  const totals = { close: last.price, volume, value };
  if (nextReference !== 'SETTLEMENT_PRICE') return totals;
  const continuous = { volume: volume - calledVolume, value: value - calledValue };
  return { ...totals, settlementPrice: settlementPriceOf(closingAuction, continuous) };
}

/** Nothing is live by the usual end of day, but a day can also end by being made a holiday. */
export function endDay(security: Security): void {
  const { shard, round } = security;
  expire(security, security.liveOrders());
  expireOffers(security, Infinity);
  security.auctionSides.clear();
  if (round.matched) {
    const totals = totalsOf(round.matched, security.market.segment);
    const { day } = shard.tradingDay;
    shard.report({ is: 'DAY_TOTALS', symbol: round.symbol, day, ...totals });
  }
  for (const book of security.books) {
    if (book.matched) shard.changed(book);
    book.matched = null;
  }
}
