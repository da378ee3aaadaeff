import type { Command, TradeReport, UnsettledSale } from '#link/protocol';
import { Calendar, DEFAULT_HOLIDAYS, isForeign, segmentOf, settlementInstant } from '#market';
import type { Listing } from '#market';

type Sold = Pick<TradeReport, 'symbol' | 'day' | 'quantity'>;

interface Sale {
  trade: Sold;
  listing: Listing;
  due: number;
}

/** One shard's foreign room before open buys, kept from the commands and the trades alone. */
export class RoomBook {
  /** Only the symbols that have a limit. */
  readonly figures = new Map<string, number>();
  /** What was left at the last check, unless a figure has been loaded since. */
  readonly lastLeft = new Map<string, number>();
  private calendar = new Calendar(DEFAULT_HOLIDAYS);
  private unsettled: Sale[] = [];
  private now = 0;

  /** A foreign sale gives room back when it settles. */
  advance(now: number): void {
    this.now = Math.max(this.now, now);
    if (!this.unsettled.some(({ due }) => due <= this.now)) return;
    for (const { trade, due } of this.unsettled) {
      if (due <= this.now) this.move(trade.symbol, trade.quantity);
    }
    this.unsettled = this.unsettled.filter(({ due }) => due > this.now);
  }

  noteTrade(trade: TradeReport, listing: Listing): void {
    const [buyer, seller] = [isForeign(trade.buy.account), isForeign(trade.sell.account)];
    if (buyer && seller && trade.board === 'PUT_THROUGH') return;
    if (!segmentOf(listing).hasForeignRoom) return;
    if (buyer) this.move(trade.symbol, -trade.quantity);
    if (seller) this.unsettled.push(this.saleOf(trade, listing));
  }

  noteCommand(command: Command, listings: ReadonlyMap<string, Listing>): void {
    if (command.do === 'SET_ROOM') {
      if (command.room === null) this.figures.delete(command.symbol);
      else this.figures.set(command.symbol, command.room);
      this.lastLeft.delete(command.symbol);
      const listing = listings.get(command.symbol);
      if (command.unsettled && listing) this.replaceSales(listing, command.unsettled);
    } else if (command.do === 'CONFIGURE') {
      this.calendar = new Calendar(command.holidays);
      this.unsettled = this.unsettled.map(({ trade, listing }) => this.saleOf(trade, listing));
      this.advance(this.now);
    }
  }

  private replaceSales(listing: Listing, sales: UnsettledSale[]): void {
    const { symbol } = listing;
    const others = this.unsettled.filter(({ trade }) => trade.symbol !== symbol);
    this.unsettled = [...others, ...sales.map((it) => this.saleOf({ ...it, symbol }, listing))];
  }

  private saleOf(trade: Sold, listing: Listing): Sale {
    const due = settlementInstant(this.calendar, trade.day, segmentOf(listing).settlement);
    return { trade, listing, due };
  }

  private move(symbol: string, quantity: number): void {
    const figure = this.figures.get(symbol);
    if (figure !== undefined) this.figures.set(symbol, figure + quantity);
  }
}
