import type { Board, Level } from '#link/protocol';
import { mayCross, PHASES, stepInside, type Listing, type Market } from '#market';
import { auctionOf, firstInRank, lastPrice, withBest } from './auction.js';
import type { BookSide } from './book-side.js';
import type { Book } from './book.js';

const BOARD_LEVELS = 3;

/** How much of a matched quantity goes to a side's ATO or ATC orders. */
function unpricedShare({ unpriced, best }: BookSide, givenPrice: number, matched: number): number {
  if (best?.price !== givenPrice || matched >= unpriced.quantity + best.quantity) {
    return Math.min(matched, unpriced.quantity);
  }
  let [waiting, limit] = [unpriced.first, best.first];
  let share = 0;
  for (let left = matched; left > 0 && waiting;) {
    const order = firstInRank(waiting, limit, givenPrice) ?? waiting;
    const fill = Math.min(left, order.rest);
    left -= fill;
    if (order === waiting) {
      share += fill;
      waiting = order.next;
    } else {
      limit = order.next;
    }
  }
  return share;
}

function levelsAfter(side: BookSide, filled: number): Level[] {
  const levels: Level[] = [];
  let left = filled;
  for (const { price, quantity } of side.depth(filled > 0 ? Infinity : BOARD_LEVELS)) {
    if (quantity > left) levels.push({ price, quantity: quantity - left });
    if (levels.length === BOARD_LEVELS) break;
    left = Math.max(0, left - quantity);
  }
  return levels;
}

/** The levels that a side would have left. `fallback` shows ATO or ATC orders with no LO beside. */
function shownLevels(
  side: BookSide,
  listing: Listing,
  { givenPrice, matched, fallback }: Record<'givenPrice' | 'matched' | 'fallback', number>,
): Level[] {
  const share = unpricedShare(side, givenPrice, matched);
  const levels = levelsAfter(side, matched - share);
  const direction = side.side === 'BUY' ? 'UP' : 'DOWN';
  const price = levels[0] ? stepInside(listing, levels[0].price, direction) : fallback;
  const quantity = side.unpriced.quantity - share;
  return withBest(levels, { price, quantity }).slice(0, BOARD_LEVELS);
}

export function boardOf(book: Book, market: Market): Board {
  const { listing, session } = market;
  const isCall = PHASES[session.phase].matching === 'CALL' && mayCross(market, book.lot);
  const auction = isCall ? auctionOf(book, listing) : null;
  const expected = auction?.match ?? null;
  const matched = expected?.quantity ?? 0;
  const fallback = expected?.price ?? lastPrice(book, listing);
  const shown = (side: BookSide, givenPrice = 0) =>
    shownLevels(side, listing, { givenPrice, matched, fallback });
  return {
    last: book.matched?.last ?? null,
    expected,
    bids: shown(book.bids, auction?.buyPrice),
    asks: shown(book.asks, auction?.sellPrice),
    volume: book.matched?.volume ?? 0,
    high: book.matched?.high ?? null,
    low: book.matched?.low ?? null,
  };
}
