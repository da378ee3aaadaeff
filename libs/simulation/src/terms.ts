import { buyingPower, Refusal, type Desk, type OrderRequest } from '#broker';
import {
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
import type { World } from './world.js';

const TRADERS = [...CLIENTS.map(({ account }) => account), ...STREET];

export function anyTrader(dice: Dice): string {
  return dice.pick(TRADERS);
}

export function anyChannel(dice: Dice): Channel {
  return dice.percent(4) ? 'EMERGENCY' : 'ONLINE';
}

/** A quoted price: mostly within a few ticks of the reference, now and then a limit or off the grid. */
export function anyPrice(dice: Dice, listing: Listing): number {
  const segment = segmentOf(listing);
  let price = roundDownToTick(segment.ticks, listing.reference ?? 1);
  const move = dice.pick([tickUp, tickDown]);
  for (let ticks = dice.below(4); ticks > 0; ticks -= 1) price = move(segment.ticks, price);
  if (dice.percent(10)) price = dice.pick([listing.ceiling, listing.floor, price + 1]) ?? price;
  return toQuoted(segment, Math.max(1, price));
}

export function anyQuantity(dice: Dice, listing: Listing): number {
  if (dice.percent(2)) return 150;
  if (dice.percent(12)) return dice.between(1, 99);
  return dice.between(1, 12) * segmentOf(listing).roundLot;
}

export function anyDealQuantity(dice: Dice): number {
  return dice.pick([7, 99, 5001, 20_003]);
}

/** Mostly of a type that the phase takes; now and then for all that the account can afford. */
export function anyOrder({ dice, symbols }: World, desk: Desk): OrderRequest {
  const [account, symbol, side] = [anyTrader(dice), dice.pick(symbols), dice.pick(SIDES)];
  const listing = desk.rulebook.listing(symbol);
  const { types } = desk.entryMarket(listing).session;
  const likely = types.includes('LO') && dice.percent(50) ? 'LO' : dice.any(types);
  const type = likely && dice.percent(97) ? likely : dice.pick(ORDER_TYPES);
  const price = type === 'LO' ? anyPrice(dice, listing) : null;
  let quantity = anyQuantity(dice, listing);
  if (dice.percent(3)) {
    const power = buyingPower(desk, { account, symbol, price: price ?? undefined });
    const most = power instanceof Refusal ? 0 : power[side === 'BUY' ? 'maxBuy' : 'maxSell'];
    quantity = most || quantity;
  }
  return { account, symbol, side, type, price, quantity, channel: anyChannel(dice) };
}
