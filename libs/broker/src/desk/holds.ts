import { crossesBorder } from '#market';
import { isWholeCharge, reserveOn } from '../records/fees.js';
import { isFinal } from '../records/order-states.js';
import { restOf, type Order } from '../records/order.js';

/** What an order ties up: cash, shares, foreign room in flight, and part of the day's value limit. */
export interface Hold {
  cash: number;
  shares: number;
  room: number;
  value: number;
  /** For an account with credit: the shares that its cash would buy, at the least. */
  bought: number;
}

export const NOTHING: Hold = { cash: 0, shares: 0, room: 0, value: 0, bought: 0 };

type Charged = Pick<Order, 'filledValue' | 'fee' | 'feePpm'>;

/** The rest at its price, plus the fee on the whole order, less the fee already charged. */
function cashFor(order: Charged, rest: number, price: number): number {
  if (rest === 0) return 0;
  const value = rest * price;
  return value + reserveOn(order.filledValue + value, order.feePpm) - order.fee;
}

function takesRoom(order: Order): boolean {
  return order.side === 'BUY' && crossesBorder(order.account, order.counterparty);
}

function buysCollateral({ side, basis }: Order): boolean {
  return side === 'BUY' && basis !== null && basis !== 'FORCED';
}

/** A forced order holds nothing until the client's own orders, which hold its shares, have ended. */
export function isHeldBack({ basis, status, ticket, replaces }: Order): boolean {
  return basis === 'FORCED' && status === 'WAITING' && ticket === null && replaces === null;
}

function holdsNothing(order: Order): boolean {
  if (isFinal(order)) return !order.awaitingRelease;
  return !order.initiator && order.pending !== 'CONFIRM';
}

/** Room that the exchange's figure does not show yet. */
function roomInFlight(order: Order, nativeQuantity: number): number {
  if (!takesRoom(order) || isFinal(order)) return 0;
  const entered = order.status !== 'WAITING' && order.status !== 'PENDING_NEW' && order.initiator;
  return entered ? nativeQuantity - order.quantity : nativeQuantity;
}

/** The hold of an order by itself. A native amend is held at the worse of its old and new terms. */
export function ownHold(order: Order): Hold {
  // An advertisement's value is counted once, in the put-through that answers it.
  if (order.type === 'ADVERTISEMENT' || isHeldBack(order)) return NOTHING;
  if (holdsNothing(order)) return { ...NOTHING, value: order.filledValue };
  const native = order.replacedBy === null;
  const quantity = Math.max(order.quantity, (native && order.amendQuantity) || 0);
  const price = Math.max(order.holdPrice, (native && order.amendPrice) || 0);
  const rest = quantity - order.filled;
  return {
    cash: order.side === 'BUY' ? cashFor(order, rest, price) : 0,
    shares: order.side === 'SELL' ? rest : 0,
    room: roomInFlight(order, quantity),
    value: order.filledValue + (isFinal(order) ? 0 : rest * price),
    bought: buysCollateral(order) ? rest : 0,
  };
}

/** What the replacement would be for if the original were cancelled now. */
export function replacementQuantity(original: Order): number {
  return Math.max(0, (original.amendQuantity ?? 0) - original.filled);
}

/** The most that the original and its replacement can cost together, however many fill first. */
function chainCash(original: Order, replacement: Order, lot: number): number {
  const rest = restOf(original);
  const wanted = replacementQuantity(original);
  const { holdPrice: price, feePpm } = original;
  if (replacement.holdPrice === price) {
    // Each order rounds its own fee, so splitting the same value between two can cost a dong more.
    const whole = [original.filledValue, lot * price].every((sum) => isWholeCharge(sum, feePpm));
    return Math.max(
      cashFor(original, rest, price),
      cashFor(original, wanted, price) + (whole ? 0 : 1),
    );
  }
  const costIfFilledFirst = (quantity: number) =>
    cashFor(original, quantity, price) +
    cashFor(replacement, Math.max(0, wanted - quantity), replacement.holdPrice);
  // The cost is linear between these points, so one of them is the worst.
  return Math.max(...[0, Math.min(rest, wanted), rest].map(costIfFilledFirst));
}

/** At most half of a reference is lent, and no band lets a price be less than this many times that. */
const PRICE_OVER_LOAN = 1.2;

/** The shares that go with the chain's worst case. What a smaller replacement saves makes up for some. */
function chainBought(original: Order, { holdPrice }: Order): number {
  const [rest, wanted] = [restOf(original), replacementQuantity(original)];
  const saved = Math.max(0, rest * original.holdPrice - wanted * holdPrice);
  const madeUp = Math.floor((saved * PRICE_OVER_LOAN) / original.holdPrice);
  return Math.max(wanted, Math.min(rest, wanted + madeUp));
}

/** What a replacement holds on top of its original until the exchange confirms the cancel. */
export function replacementHold(original: Order, replacement: Order, roundLot: number): Hold {
  const rest = restOf(original);
  const wanted = replacementQuantity(original);
  const more = Math.max(0, wanted - rest);
  const value = Math.max(0, wanted * replacement.holdPrice - rest * original.holdPrice);
  if (original.side === 'SELL') return { ...NOTHING, shares: more, value };
  const lot = original.quantity < roundLot ? 1 : roundLot;
  const cash = chainCash(original, replacement, lot) - ownHold(original).cash;
  const bought = buysCollateral(original) ? chainBought(original, replacement) - rest : 0;
  return { cash, shares: 0, room: takesRoom(original) ? more : 0, value, bought };
}

export function heldBy(order: Order): Hold {
  const { heldCash: cash, heldShares: shares, heldRoom: room, heldValue: value } = order;
  return { cash, shares, room, value, bought: order.heldBought };
}

export function beyond(wanted: Hold, held: Hold): Hold {
  return {
    cash: wanted.cash - held.cash,
    shares: wanted.shares - held.shares,
    room: wanted.room - held.room,
    value: wanted.value - held.value,
    bought: wanted.bought - held.bought,
  };
}

/**
 * What an order should hold now. `original` is the order that it replaces, while that is still
 * live. Other brokers' clients hold nothing here but room.
 */
export function requiredHold(
  order: Order,
  original: Order | null,
  { street, roundLot }: { street: boolean; roundLot: number },
): Hold {
  const hold = original ? replacementHold(original, order, roundLot) : ownHold(order);
  return street ? { ...NOTHING, room: hold.room } : hold;
}
