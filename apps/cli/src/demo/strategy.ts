import type { Board, Body, Order } from '#client';
import {
  highestPrice,
  lowestPrice,
  PHASES,
  roundDownToTick,
  segmentOf,
  SIDES,
  stepInside,
  type Listing,
  type OrderType,
  type Phase,
  type Side,
} from '#market';
import { TRADERS } from './catalogue.js';
import type { Chance } from './chance.js';

type NewOrder = Omit<Body<'post', '/v1/admin/street/orders'>, 'symbol'>;

export interface Plan {
  cancel: Order[];
  place: NewOrder[];
}

/** One symbol as the traders see it. `live` holds their own orders. */
export interface View {
  listing: Listing & { foreignRoom: number | null };
  board: Board;
  live: Order[];
  /** The traders think that the symbol is worth this price. */
  value: number;
}

/** All the traders together keep at most this many live orders in one symbol. */
export const MAX_LIVE_ORDERS = 24;
const DEPTH = 3;
/** Quotes leave room for the orders that make an auction cross. */
const MAX_LIVE_BEFORE_QUOTING = 14;
const ODD_LOT = 99;
const AMPLE_ROOM = 10_000_000;
const MAX_DRIFT = 0.02;
const AUCTION_TYPES: Partial<Record<Phase, OrderType>> = {
  OPENING_AUCTION: 'ATO',
  CLOSING_AUCTION: 'ATC',
};

export function validPrice(listing: Listing, price: number): number {
  const onTick = roundDownToTick(segmentOf(listing).ticks, Math.round(price));
  return Math.min(Math.max(onTick, lowestPrice(listing)), highestPrice(listing));
}

/** A walk of single ticks that never strays far from the anchor, however long the demo runs. */
export function drift(listing: Listing, value: number, anchor: number, chance: Chance): number {
  const next = stepInside(listing, value, chance.oneIn(2) ? 'UP' : 'DOWN');
  return Math.abs(next - anchor) <= anchor * MAX_DRIFT ? next : value;
}

/** Keeps a few levels and an odd lot on each side of the value. */
export function planQuotes(view: View, chance: Chance): Plan {
  const { listing, board, live } = view;
  const { matching, changes, atClose } = PHASES[board.phase];
  if (matching === 'NONE' || atClose) return { cancel: [], place: [] };
  const { roundLot } = segmentOf(listing);
  const wanted = SIDES.flatMap((side) => ladder(view, side, chance));
  const alike = (quote: NewOrder, order: Order) =>
    quote.side === order.side &&
    quote.price === order.price &&
    quote.quantity < roundLot === order.quantity < roundLot;
  const kept = wanted.map((quote) => live.find((order) => alike(quote, order)));
  const stale = live.filter((order) => !kept.includes(order) && !order.pending);
  const cancel = changes === 'NONE' ? [] : stale;
  const room = Math.max(0, MAX_LIVE_BEFORE_QUOTING - live.length);
  return { cancel, place: wanted.filter((_, at) => !kept[at]).slice(0, room) };
}

/** The quotes, and orders that trade in whatever way the phase allows. */
export function planTurn(view: View, chance: Chance): Plan {
  const { cancel, place } = planQuotes(view, chance);
  const trading = tradingOrders(view, chance);
  const fits = view.live.length + place.length + trading.length <= MAX_LIVE_ORDERS;
  return { cancel, place: fits ? [...place, ...trading] : place };
}

function ladder({ listing, value }: View, side: Side, chance: Chance): NewOrder[] {
  const { roundLot } = segmentOf(listing);
  const quote = { account: TRADERS[side].domestic, side, type: 'LO' } as const;
  const prices = [side === 'BUY' ? value : stepInside(listing, value, 'UP')];
  while (prices.length < DEPTH) {
    prices.push(stepInside(listing, prices.at(-1) ?? value, side === 'BUY' ? 'DOWN' : 'UP'));
  }
  const quotes = [...new Set(prices)].map((price) => {
    return { ...quote, price, quantity: roundLot * chance.between(30, 200) };
  });
  const takesOddLots = roundLot > 1 && listing.status === 'NORMAL' && !listing.firstDay;
  return takesOddLots ? [...quotes, { ...quote, price: prices[0], quantity: ODD_LOT }] : quotes;
}

function tradingOrders({ listing, board, value }: View, chance: Chance): NewOrder[] {
  const { matching, atClose } = PHASES[board.phase];
  const quantity = segmentOf(listing).roundLot * chance.between(1, 20);
  const order = (side: Side, type: OrderType, price?: number): NewOrder => {
    const account =
      TRADERS[side][chance.oneIn(10) && hasAmpleRoom(listing) ? 'foreign' : 'domestic'];
    return { account, side, type, quantity, price };
  };
  if (matching === 'NONE') return [];
  if (atClose) return board.last ? SIDES.map((side) => order(side, 'PLO')) : [];
  if (matching === 'CONTINUOUS') {
    const side = chance.pick(SIDES);
    return [order(side, 'LO', side === 'BUY' ? stepInside(listing, value, 'UP') : value)];
  }
  const unpriced = listing.kind === 'BOND' ? undefined : AUCTION_TYPES[board.phase];
  return SIDES.map((side) =>
    unpriced && chance.oneIn(2) ? order(side, unpriced) : order(side, 'LO', value),
  );
}

/** The last of a symbol's room is left for the user to try. */
function hasAmpleRoom({ foreignRoom }: View['listing']): boolean {
  return foreignRoom === null || foreignRoom > AMPLE_ROOM;
}
