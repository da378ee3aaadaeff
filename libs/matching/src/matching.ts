import { EDITIONS, follows, isForeign, mayCross, opposite } from '#market';
import { auctionOf, firstInRank } from './auction.js';
import type { Book } from './book.js';
import type { Order } from './queue.js';
import type { Security } from './security.js';

export function takesRoom({ side, account }: Pick<Order, 'side' | 'account'>): boolean {
  return side === 'BUY' && isForeign(account);
}

function trade(
  security: Security,
  book: Book,
  buy: Order,
  sell: Order,
  price: number,
  continuous = false,
): number {
  const { market, room } = security;
  const quantity = Math.min(buy.rest, sell.rest);
  security.reportTrade(book.lot, buy, sell, price, quantity, continuous);
  security.reduce(buy, quantity);
  security.reduce(sell, quantity);
  book.recordMatch(price, quantity);
  security.shard.changed(book);
  if (book.lot === 'ROUND') market.matchedToday = true;
  if (isForeign(buy.account)) room.bought(quantity);
  if (isForeign(sell.account)) room.sold(quantity, market.segment.settlement);
  return quantity;
}

/**
 * Trades an arriving order against the book, as far as `limit` if it has one. Returns the price
 * of its last fill, or null if it had none.
 */
export function sweep(security: Security, order: Order, limit: number | null): number | null {
  const book = security.bookOf(order);
  const resting = book.side(opposite(order.side));
  const { market } = security;
  const continuous =
    book.lot === 'ROUND' &&
    market.session.phase === 'CONTINUOUS' &&
    follows(market, EDITIONS.CONTINUOUS_MATCHES_ARE_MARKED);
  let lastFill: number | null = null;
  while (order.rest > 0) {
    const level = resting.best;
    if (!level?.first || (limit !== null && resting.outranks(limit, level.price))) break;
    lastFill = level.price;
    if (order.side === 'BUY') trade(security, book, order, level.first, lastFill, continuous);
    else trade(security, book, level.first, order, lastFill, continuous);
  }
  return lastFill;
}

/** Crosses what has gathered in a book, all at one price. */
export function uncross(security: Security, book: Book): void {
  const { bids, asks } = book;
  if (bids.isEmpty || asks.isEmpty || !mayCross(security.market, book.lot)) return;
  const { match, buyPrice, sellPrice } = auctionOf(book, security.market.listing);
  if (!match) return;
  for (let left = match.quantity; left > 0;) {
    const buy = firstInRank(bids.unpriced.first, bids.best?.first ?? null, buyPrice);
    const sell = firstInRank(asks.unpriced.first, asks.best?.first ?? null, sellPrice);
    if (!buy || !sell) throw new Error(`The auction in ${book.symbol} ran out of orders`);
    left -= trade(security, book, buy, sell, match.price);
  }
  book.recordCall(match, security.market.session.phase === 'CLOSING_AUCTION');
}

export function expire(security: Security, orders: Order[]): void {
  let room = 0;
  for (const order of orders) {
    security.dequeue(order);
    security.shard.end(order, 'EXPIRED');
    if (takesRoom(order)) room += order.rest;
  }
  security.room.giveBack(room);
}
