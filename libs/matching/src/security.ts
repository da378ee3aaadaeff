import type { Party, TradeReport } from '#link/protocol';
import {
  auctionName,
  segmentOf,
  sessionAt,
  type Channel,
  type Listing,
  type Market,
  type Side,
} from '#market';
import { AuctionSides } from './auction-sides.js';
import { Book } from './book.js';
import { OrderIndex } from './order-index.js';
import type { Order } from './queue.js';
import { Room } from './room.js';
import type { Shard } from './shard.js';
import { Turnover } from './turnover.js';

/** An open put-through. `account` and `side` are the starter's. */
export interface Deal extends Party {
  counterparty: string;
  side: Side;
  quantity: number;
  price: number;
  channel: Channel;
  advertisement: number | null;
  expires: number;
}

export interface Advertisement extends Party {
  side: Side;
  quantity: number;
  answered: boolean;
  expires: number;
}

/** Everything that the exchange holds for one symbol. */
export class Security {
  market: Market;
  /** The name of the auction in progress. */
  auction: string | null;
  readonly round: Book;
  readonly odd: Book;
  readonly books: readonly Book[];
  orders = new OrderIndex();
  readonly auctionSides = new AuctionSides();
  readonly deals = new Map<number, Deal>();
  readonly advertisements = new Map<number, Advertisement>();
  readonly room: Room;
  turnover = new Turnover();
  /** A boundary that has passed, but whose work for this symbol has been put off. */
  dueAt: number | null = null;

  constructor(
    readonly shard: Shard,
    listing: Listing,
  ) {
    this.round = new Book(listing.symbol, 'ROUND');
    this.odd = new Book(listing.symbol, 'ODD');
    this.books = [this.round, this.odd];
    this.room = new Room(shard, listing.symbol);
    this.market = this.marketNow(listing);
    this.auction = auctionName(listing, this.market.session, shard.edition);
  }

  /** The market is worked out when something changes, so that a command only has to read it. */
  refresh(listing = this.market.listing): void {
    this.market = this.marketNow(listing);
    this.auction = auctionName(listing, this.market.session, this.shard.edition);
  }

  bookOf({ quantity }: Pick<Order, 'quantity'>): Book {
    return quantity < this.market.segment.roundLot ? this.odd : this.round;
  }

  /** Puts an order at the back of the queue for a price, or of the unpriced queue. */
  enqueue(order: Order, price: number | null, entry = ++this.shard.entries): void {
    this.orders.add(order);
    order.entry = entry;
    const book = this.bookOf(order);
    book.side(order.side).add(order, price);
    if (order.stake) order.stake.orders += 1;
    this.shard.changed(book);
  }

  dequeue(order: Order): void {
    const book = this.bookOf(order);
    book.side(order.side).remove(order);
    this.orders.delete(order);
    if (order.stake) order.stake.orders -= 1;
    this.shard.changed(book);
  }

  /** Lowers an order's unfilled part. It keeps its place, if it has one, while something is left. */
  reduce(order: Order, quantity: number): void {
    order.rest -= quantity;
    if (!order.queue) return;
    order.queue.quantity -= quantity;
    if (order.rest === 0) this.dequeue(order);
  }

  /** Lists live orders by book, side and rank, so that equal books always give the same list. */
  liveOrders(): Order[] {
    const orders: Order[] = [];
    for (const { bids, asks } of this.books) {
      bids.collect(orders);
      asks.collect(orders);
    }
    return orders;
  }

  reportTrade(
    board: TradeReport['board'],
    buy: Party,
    sell: Party,
    price: number,
    quantity: number,
    continuous = false,
  ): void {
    const { shard } = this;
    this.turnover.add(price, quantity);
    const report: TradeReport = {
      is: 'TRADE',
      tradeId: shard.nextTradeId(),
      symbol: this.market.listing.symbol,
      board,
      price,
      quantity,
      buy: { id: buy.id, account: buy.account },
      sell: { id: sell.id, account: sell.account },
      day: shard.tradingDay.day,
      at: shard.now,
    };
    if (continuous) report.continuous = true;
    shard.report(report);
  }

  private marketNow(listing: Listing): Market {
    const { tradingDay, sizeLimits, now, edition } = this.shard;
    return {
      listing,
      segment: segmentOf(listing),
      tradingDay,
      session: sessionAt(listing, tradingDay, this.dueAt === null ? now : this.dueAt - 1),
      sizeLimits,
      matchedToday: this.round.matched !== null,
      edition,
    };
  }
}
