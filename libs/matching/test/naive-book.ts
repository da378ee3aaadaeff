import { isForeign, stepInside } from '#market';
import { naiveAuction, naiveLevels, total } from './naive-auction.js';

const lotOf = ({ quantity }) => (quantity < 100 ? 'ODD' : 'ROUND');
const takesRoom = ({ side, account }) => side === 'BUY' && isForeign(account);

/**
 * The oracle: one list in order of entry, searched afresh at every step. It takes commands whose
 * terms are valid, and answers in the lines of the harness.
 */
export class NaiveBook {
  orders = [];
  last = {};
  calling = false;
  lines = [];

  constructor(listing, room) {
    this.listing = listing;
    this.room = room;
  }

  answer(act) {
    this.lines = [];
    act();
    this.orders = this.orders.filter(({ rest }) => rest > 0);
    return this.lines;
  }

  moveRoom(order, change) {
    if (!takesRoom(order) || change === 0) return;
    this.room += change;
    this.lines.push(`ROOM ${this.room}`);
  }

  end(order) {
    this.lines.push(`ENDED ${order.id} CANCELLED`);
    this.moveRoom(order, order.rest);
    order.rest = 0;
  }

  trade(buy, sell, quantity, price) {
    buy.rest -= quantity;
    sell.rest -= quantity;
    this.last[lotOf(buy)] = price;
    const board = lotOf(buy) === 'ODD' ? ' ODD' : '';
    this.lines.push(`TRADE ${buy.id}x${sell.id} ${quantity}@${price}${board}`);
  }

  match(order) {
    const sign = order.side === 'BUY' ? 1 : -1;
    const others = this.orders
      .filter((other) => other.side !== order.side && lotOf(other) === lotOf(order))
      .filter(({ price }) => order.price === null || sign * price <= sign * order.price)
      .sort((a, b) => sign * (a.price - b.price));
    if (order.type === 'MOK' && total(others) < order.rest) return;
    for (const other of others) {
      const [buy, sell] = sign > 0 ? [order, other] : [other, order];
      if (order.rest > 0) this.trade(buy, sell, Math.min(order.rest, other.rest), other.price);
    }
  }

  place(terms) {
    const order = { ...terms, rest: terms.quantity };
    if (takesRoom(order) && order.quantity > this.room) {
      this.lines.push(`REJECTED ${order.id} FOREIGN_ROOM_EXCEEDED`);
      return;
    }
    this.moveRoom(order, -order.quantity);
    this.lines.push(`ACCEPTED ${order.id}`);
    if (!this.calling) this.match(order);
    this.orders.push(order);
    if (this.calling || order.type === 'LO' || order.rest === 0) return;
    if (order.type !== 'MTL' || order.rest === order.quantity) return this.end(order);
    order.type = 'LO';
    order.price = stepInside(this.listing, this.last.ROUND, order.side === 'BUY' ? 'UP' : 'DOWN');
    this.lines.push(`RESTED ${order.id} @${order.price}`);
  }

  amend(order, quantity, price) {
    const added = quantity - order.quantity;
    const refuse = (reason) => this.lines.push(`CHANGE_REFUSED ${order.id} ${reason}`);
    if (order.rest + added <= 0) return refuse('QUANTITY_TOO_SMALL');
    if (takesRoom(order) && added > this.room) return refuse('FOREIGN_ROOM_EXCEEDED');
    this.moveRoom(order, -Math.max(added, 0));
    this.lines.push(`AMENDED ${order.id} ${quantity}@${price}`);
    this.moveRoom(order, -Math.min(added, 0));
    if (added > 0 || price !== order.price) {
      this.orders = [...this.orders.filter((other) => other !== order), order];
    }
    Object.assign(order, { quantity, price, rest: order.rest + added });
    this.match(order);
  }

  book(lot) {
    return this.orders.filter((order) => lotOf(order) === lot && order.rest > 0);
  }

  auction(lot) {
    return naiveAuction(this.book(lot), this.listing, this.last[lot] ?? this.listing.reference);
  }

  /** Ends a call. Orders expire by lot and side, unpriced ones first, then by price and time. */
  uncross(expires) {
    const byId = (id) => this.orders.find((order) => order.id === id);
    for (const lot of ['ROUND', 'ODD']) {
      const { expected, trades } = this.auction(lot);
      for (const { buy, sell, quantity } of trades) {
        this.trade(byId(buy), byId(sell), quantity, expected.price);
      }
    }
    const rank = ({ side, price }) =>
      side === 'BUY' ? -(price ?? Number.MAX_VALUE) : (price ?? 0);
    const expired = ['ROUND', 'ODD']
      .flatMap((lot) => this.book(lot).sort((a, b) => rank(a) - rank(b)))
      .filter(expires);
    this.lines.push(...expired.map(({ id }) => `ENDED ${id} EXPIRED`));
    const foreignBuys = expired.filter(takesRoom);
    if (foreignBuys.length > 0) this.moveRoom(foreignBuys[0], total(foreignBuys));
    for (const order of expired) order.rest = 0;
  }

  board(lot) {
    if (this.calling) {
      const { expected, bids, asks } = this.auction(lot);
      return { expected, bids, asks };
    }
    const shown = (side) => naiveLevels(this.book(lot), side, this.listing);
    return { expected: null, bids: shown('BUY'), asks: shown('SELL') };
  }
}
