import type { OfferRequest, OrderRequest } from '#broker';
import {
  entrySession,
  ORDER_TYPES,
  roundDownToTick,
  segmentOf,
  SIDES,
  tickDown,
  tickUp,
  toQuoted,
  type Channel,
  type Listing,
} from '#market';
import { CLIENTS, STREET } from './cast.js';
import type { Dice } from './dice.js';
import { anyListing, type Scene } from './scene.js';

/** The most that the API takes. */
const MAX_PRICE = 1e12;
const TRADERS = [...CLIENTS.map(({ account }) => account), ...STREET];

export function anyTrader(dice: Dice): string {
  return dice.pick(TRADERS);
}

export function anyChannel(dice: Dice): Channel {
  return dice.percent(4) ? 'EMERGENCY' : 'ONLINE';
}

/** A quoted price: mostly within a few ticks of the reference, now and then a limit or off the grid. */
function anyPrice(dice: Dice, listing: Listing): number {
  const segment = segmentOf(listing);
  let price = roundDownToTick(segment.ticks, listing.reference ?? 1);
  const move = dice.pick([tickUp, tickDown]);
  for (let ticks = dice.below(4); ticks > 0; ticks -= 1) price = move(segment.ticks, price);
  if (dice.percent(10)) price = dice.pick([listing.ceiling, listing.floor, price + 1]) ?? price;
  return Math.min(toQuoted(segment, Math.max(1, price)), MAX_PRICE);
}

function anyQuantity(dice: Dice, listing: Listing): number {
  if (dice.percent(2)) return 150;
  if (dice.percent(12)) return dice.between(1, 99);
  return dice.between(1, 12) * segmentOf(listing).roundLot;
}

/** Mostly of a type that the phase takes. */
export function anyOrder(scene: Scene): OrderRequest {
  const { dice, rulebook, now } = scene;
  const [account, listing, side] = [anyTrader(dice), anyListing(scene), dice.pick(SIDES)];
  const { types } = entrySession(listing, rulebook.calendar.tradingDayAt(now), now);
  const likely = types.includes('LO') && dice.percent(50) ? 'LO' : dice.any(types);
  const type = likely && dice.percent(97) ? likely : dice.pick(ORDER_TYPES);
  const price = type === 'LO' ? anyPrice(dice, listing) : null;
  const quantity = anyQuantity(dice, listing);
  const channel = anyChannel(dice);
  return {
    account,
    symbol: listing.symbol,
    side,
    type,
    price,
    quantity,
    channel,
    margin: dice.percent(30),
  };
}

export function anyAmend(dice: Dice, listing: Listing): { price?: number; quantity?: number } {
  const [price, quantity] = [anyPrice(dice, listing), anyQuantity(dice, listing)];
  return dice.pick([{ price }, { quantity }, { price, quantity }]);
}

export function anyOffer(scene: Scene): OfferRequest {
  const { dice } = scene;
  const listing = anyListing(scene);
  return {
    account: anyTrader(dice),
    symbol: listing.symbol,
    side: dice.pick(SIDES),
    quantity: dice.pick([7, 99, 5001, 20_003]),
    price: anyPrice(dice, listing),
    channel: anyChannel(dice),
  };
}
