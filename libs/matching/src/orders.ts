import type { AmendCommand, PlaceCommand, RejectionCode } from '#link/protocol';
import {
  changesOneTerm,
  checkChange,
  checkNewTerms,
  checkOrder,
  EXCHANGE_PCA_LOCK_MINUTES,
  opposite,
  PHASES,
  stepInside,
  withinRoom,
} from '#market';
import { sweep, takesRoom } from './matching.js';
import { newOrder, type Order } from './queue.js';
import type { Security } from './security.js';

type Refusal = RejectionCode | undefined;

export function roomRefusal({ market, room }: Security, quantity: number): Refusal {
  return withinRoom(market.listing, quantity, room.left)?.code;
}

/** The rulebook takes these for granted, and a book that let them in would be corrupt. */
export function malformed(quantity: number, price: number | null, priced = true): Refusal {
  if (!Number.isInteger(quantity)) return 'INVALID_LOT';
  if (quantity < 1) return 'QUANTITY_TOO_SMALL';
  return priced && !Number.isInteger(price) ? 'INVALID_TICK' : undefined;
}

function entryRefusal(security: Security, command: PlaceCommand): Refusal {
  const { market, auction, auctionSides } = security;
  const { account, side, type, quantity, price } = command;
  if (command.day !== market.tradingDay.day) return 'LATE';
  const broken = malformed(quantity, price, type === 'LO') ?? checkOrder(market, command)[0]?.code;
  if (broken) return broken;
  if (auctionSides.opposes(auction, account, side)) return 'OPPOSITE_ORDER';
  return takesRoom(command) ? roomRefusal(security, quantity) : undefined;
}

function cancelRest(security: Security, order: Order): void {
  security.shard.end(order, 'CANCELLED');
  if (takesRoom(order)) security.room.giveBack(order.rest);
}

function enterAtLimit(security: Security, order: Order, limit: number | null): void {
  const { matching } = PHASES[security.market.session.phase];
  if (matching === 'CONTINUOUS') sweep(security, order, limit);
  if (order.rest > 0) security.enqueue(order, limit);
}

function enterMarketToLimit(security: Security, order: Order): void {
  const lastFill = sweep(security, order, null);
  if (lastFill === null) return cancelRest(security, order);
  if (order.rest === 0) return;
  const price = stepInside(security.market.listing, lastFill, order.side === 'BUY' ? 'UP' : 'DOWN');
  order.type = 'LO';
  order.price = price;
  security.enqueue(order, price);
  security.shard.report({ is: 'RESTED', id: order.id, account: order.account, price });
}

function enterImmediate(security: Security, order: Order): void {
  const resting = security.bookOf(order).side(opposite(order.side));
  if (order.type !== 'MOK' || resting.canFill(order.rest)) sweep(security, order, null);
  if (order.rest > 0) cancelRest(security, order);
}

function enter(security: Security, order: Order): void {
  switch (order.type) {
    case 'LO':
      return enterAtLimit(security, order, order.price);
    case 'PLO':
      // It can trade only at the close, so it never moves the price.
      return enterAtLimit(security, order, security.round.matched?.last.price ?? null);
    case 'ATO':
    case 'ATC':
      return security.enqueue(order, null);
    case 'MTL':
      return enterMarketToLimit(security, order);
    case 'MOK':
    case 'MAK':
      return enterImmediate(security, order);
  }
}

export function place(security: Security, command: PlaceCommand): void {
  const refusal = entryRefusal(security, command);
  if (refusal) return security.shard.reject(command, refusal);
  if (takesRoom(command)) security.room.take(command.quantity);
  security.shard.accept(command);
  const stake = security.auctionSides.stakeFor(security.auction, command.account, command.side);
  enter(security, newOrder(command, stake));
}

function changeRefusal({ market, shard }: Security, order: Order): Refusal {
  return checkChange(market, order, shard.now, EXCHANGE_PCA_LOCK_MINUTES)?.code;
}

export function cancel(security: Security, order: Order): void {
  const refusal = changeRefusal(security, order);
  if (refusal) return security.shard.refuseChange(order, refusal);
  security.dequeue(order);
  cancelRest(security, order);
}

function amendRefusal(security: Security, order: Order, command: AmendCommand): Refusal {
  const { quantity, price } = command;
  const current = { quantity: order.quantity, filled: order.quantity - order.rest };
  const terms = { side: order.side, type: order.type, quantity, price };
  if (command.channel !== order.channel) return 'WRONG_CHANNEL';
  return (
    changeRefusal(security, order) ??
    malformed(quantity, price) ??
    changesOneTerm(order, terms)?.code ??
    checkNewTerms(security.market, current, terms)[0]?.code ??
    (takesRoom(order) ? roomRefusal(security, quantity - order.quantity) : undefined)
  );
}

export function amend(security: Security, order: Order, command: AmendCommand): void {
  const { shard, room } = security;
  const refusal = amendRefusal(security, order, command);
  if (refusal) return shard.refuseChange(order, refusal);

  const { id, account, quantity, price } = command;
  const added = quantity - order.quantity;
  if (added > 0 && takesRoom(order)) room.take(added);
  shard.report({ is: 'AMENDED', id, account, quantity, price });
  if (added < 0 && takesRoom(order)) room.giveBack(-added);

  order.quantity = quantity;
  if (added <= 0 && price === order.price) {
    security.reduce(order, -added);
    shard.changed(security.bookOf(order));
    return;
  }
  security.dequeue(order);
  order.rest += added;
  order.price = price;
  enterAtLimit(security, order, price);
}
