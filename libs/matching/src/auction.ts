import type { Level } from '#link/protocol';
import {
  highestPrice,
  lowestPrice,
  roundDownToTick,
  roundUpToTick,
  segmentOf,
  stepInside,
  tickDown,
  tickUp,
  type Listing,
} from '#market';
import type { BookSide } from './book-side.js';
import type { Book } from './book.js';
import type { Order } from './queue.js';

/** How a book would uncross as it stands. */
export interface Auction {
  /** Null if nothing would trade. */
  match: Level | null;
  /** The prices that ATO and ATC orders are given. */
  buyPrice: number;
  sellPrice: number;
}

function clamp(price: number, low: number, high: number): number {
  return Math.min(Math.max(price, low), high);
}

/** The book's latest price, else the reference, which after an adjustment can lie between ticks. */
export function lastPrice(book: Book, listing: Listing): number {
  const { ticks } = segmentOf(listing);
  const last = book.matched?.last.price ?? listing.reference ?? 0;
  const below = roundDownToTick(ticks, last);
  const above = roundUpToTick(ticks, last);
  const nearest = last - below < above - last ? below : above;
  return clamp(nearest, lowestPrice(listing), highestPrice(listing));
}

function priceWithoutLimitOrders({ bids, asks }: Book, listing: Listing, last: number): number {
  const buys = bids.unpriced.quantity;
  const sells = asks.unpriced.quantity;
  if (buys === 0 || sells === 0 || buys === sells) return last;
  return stepInside(listing, last, buys > sells ? 'UP' : 'DOWN');
}

/** A price that no LO on the order's own side beats, and that reaches every LO on the other. */
function priceAmongLimitOrders(own: BookSide, other: BookSide, listing: Listing, last: number) {
  const terms = [last];
  if (own.best) terms.push(stepInside(listing, own.best.price, own.side === 'BUY' ? 'UP' : 'DOWN'));
  const farthest = other.worst;
  if (farthest) terms.push(farthest.price);
  return own.side === 'BUY' ? Math.max(...terms) : Math.min(...terms);
}

/** A side's levels, best first, with its ATO or ATC orders at the price that they are given. */
function levelsOf(side: BookSide, givenPrice: number): Level[] {
  return withBest(side.depth(), { price: givenPrice, quantity: side.unpriced.quantity });
}

/** Puts a quantity ahead of some levels, or into the first of them if it has the same price. */
export function withBest(levels: Level[], best: Level): Level[] {
  if (best.quantity === 0) return levels;
  if (levels[0]?.price !== best.price) return [best, ...levels];
  return levels.with(0, { price: best.price, quantity: best.quantity + levels[0].quantity });
}

/**
 * Pairing the best bids with the best asks gives the greatest volume. The prices that fill every
 * buy above and every sell below then form one range, with no order strictly inside it, so only
 * its two ends need a look. No tick is visited, which matters for bonds: they have no band.
 */
function findMatch(bids: Level[], asks: Level[], listing: Listing, last: number): Level | null {
  let [bid, ask] = [bids[0], asks[0]];
  // The levels that are filled whole on each side, and the quantity in them.
  let [bidsFilled, bought, asksFilled, sold] = [0, 0, 0, 0];
  let [quantity, lowestBuy, highestSell] = [0, 0, 0];
  while (bid && ask && bid.price >= ask.price) {
    quantity = Math.min(bought + bid.quantity, sold + ask.quantity);
    lowestBuy = bid.price;
    highestSell = ask.price;
    if (quantity === bought + bid.quantity) {
      bought = quantity;
      bid = bids[++bidsFilled];
    }
    if (quantity === sold + ask.quantity) {
      sold = quantity;
      ask = asks[++asksFilled];
    }
  }
  if (quantity === 0) return null;

  // `bid` and `ask` are now the best levels that have something left.
  const low = Math.max(highestSell, bid?.price ?? 0);
  const high = Math.min(lowestBuy, ask?.price ?? Infinity);
  // An end at which one side's orders would get nothing is dropped, unless no price would remain.
  // A partly filled level needs no exception: it pins the range to its own price.
  const { ticks } = segmentOf(listing);
  const from = bid?.price === low ? tickUp(ticks, low) : low;
  const to = ask?.price === high ? tickDown(ticks, high) : high;
  return { price: from <= to ? clamp(last, from, to) : clamp(last, low, high), quantity };
}

export function auctionOf(book: Book, listing: Listing): Auction {
  const { bids, asks } = book;
  const last = lastPrice(book, listing);
  const shared = bids.best || asks.best ? null : priceWithoutLimitOrders(book, listing, last);
  const buyPrice = shared ?? priceAmongLimitOrders(bids, asks, listing, last);
  const sellPrice = shared ?? priceAmongLimitOrders(asks, bids, listing, last);
  const match = findMatch(levelsOf(bids, buyPrice), levelsOf(asks, sellPrice), listing, last);
  return { match, buyPrice, sellPrice };
}

/** An ATO or ATC order goes first, except after an earlier LO at the very price that it is given. */
export function firstInRank(
  unpriced: Order | null,
  limit: Order | null,
  givenPrice: number,
): Order | null {
  if (!unpriced || !limit) return unpriced ?? limit;
  return limit.price === givenPrice && limit.entry < unpriced.entry ? limit : unpriced;
}
