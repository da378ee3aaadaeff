import type {
  Command,
  CommandBatch,
  ConfigureCommand,
  Report,
  SetRoomCommand,
} from '#link/protocol';
import { Calendar, nextBoundary, sessionAt, type Day, type Listing } from '#market';
import { Arrears } from './arrears.js';
import { boardOf } from './board.js';
import { CapturedOrders } from './captured-orders.js';
import { contained } from './containment.js';
import { endDay, enterSession, passBoundary } from './day.js';
import { dispatch } from './dispatch.js';
import { Security } from './security.js';
import { Shard } from './shard.js';
import { restoreInto, restoreOrders, stateOf, type OrderRow, type Snapshot } from './snapshot.js';
import { statementOf } from './statement.js';

export interface Capture {
  state: Omit<Snapshot, 'orders'>;
  orders: CapturedOrders;
}

/**
 * One shard of the exchange, as a deterministic state machine: the same calls in the same order
 * give the same reports. If a call throws, the state is half changed and must be thrown away.
 */
export class Exchange {
  private readonly shard: Shard;
  private readonly securities = new Map<string, Security>();
  private readonly arrears = new Arrears();
  /** The next instant at which something may fall due. */
  private boundary = Infinity;

  constructor(shard: number) {
    this.shard = new Shard(shard);
  }

  static restore(snapshot: Snapshot): Exchange {
    const exchange = new Exchange(snapshot.shard);
    restoreInto(exchange.shard, exchange.securities, snapshot);
    for (const security of exchange.securities.values()) {
      if (security.dueAt !== null) exchange.arrears.add(security, security.dueAt);
    }
    exchange.findBoundary();
    return exchange;
  }

  /** Adds the next of a snapshot's orders, for a caller that kept them out of `restore`. */
  restoreOrders(rows: OrderRow[]): void {
    restoreOrders(this.shard, this.securities, rows);
  }

  get tradingDay(): Day {
    return this.shard.tradingDay.day;
  }

  get hasUnpublishedBoards(): boolean {
    return this.shard.unpublished.length > 0;
  }

  /**
   * Decides what follows under this edition of the rules. The change reports nothing and touches no
   * order: what an earlier edition let in stays in the book.
   */
  useEdition(edition: number): void {
    if (edition === this.shard.edition) return;
    this.shard.adopt(edition);
    for (const security of this.securities.values()) security.refresh();
    this.findBoundary();
  }

  apply({ at, commands }: CommandBatch): Report[] {
    if (!Number.isFinite(at)) throw new Error(`A batch has the time ${at}`);
    if (at > this.shard.now) this.advanceTo(at, commands[0]?.do === 'PACE');
    for (const command of commands) this.execute(command);
    return this.shard.takeReports();
  }

  /** The latest board of every book that has changed since its last one. */
  publishBoards(): Report[] {
    this.reportBoards();
    return this.shard.takeReports();
  }

  /** Why symbols have been reported as faulty since the last call. */
  takeFailures(): Shard['failures'] {
    return this.shard.failures.splice(0);
  }

  snapshot(): Snapshot {
    const { state, orders } = this.capture();
    return { ...state, orders: orders.rows(0, orders.count) };
  }

  /** Takes a snapshot but leaves its orders, which are most of the work, to be written out later. */
  capture(): Capture {
    const securities = [...this.securities.values()];
    return { state: stateOf(this.shard, securities), orders: new CapturedOrders(securities) };
  }

  private execute(command: Command): void {
    const { shard, securities } = this;
    if ('id' in command) return dispatch(shard, this.upToDate(command.symbol), command);
    switch (command.do) {
      case 'CONFIGURE':
        return this.configure(command);
      case 'LIST':
        return this.list(command.listing);
      case 'SET_ROOM':
        return this.setRoom(command);
      case 'PACE':
        for (const symbol of command.symbols ?? []) this.upToDate(symbol);
        return this.arrears.clear(command.orders);
      case 'TICK': {
        this.reportBoards();
        const { since } = this.arrears;
        return shard.report({ is: 'TIME', at: since === null ? shard.now : since - 1 });
      }
      case 'STATEMENT':
        for (const part of statementOf([...securities.values()], command.request)) {
          shard.report(part);
        }
        return;
      default:
        throw new Error(`Unknown command ${JSON.stringify(command satisfies never)}`);
    }
  }

  private upToDate(symbol: string): Security | undefined {
    const security = this.securities.get(symbol);
    this.arrears.clearFor(security);
    return security;
  }

  private listed(symbol: string): Security {
    const security = this.securities.get(symbol);
    if (!security) throw new Error(`${symbol} is not listed on shard ${this.shard.number}`);
    return security;
  }

  private setRoom({ symbol, room: figure, unsettled }: SetRoomCommand): void {
    this.upToDate(symbol);
    const { room, market } = this.listed(symbol);
    room.load(figure);
    if (unsettled) room.await(unsettled, market.segment.settlement);
  }

  private list(listing: Listing): void {
    const { shard } = this;
    const security = this.upToDate(listing.symbol) ?? new Security(shard, listing);
    this.securities.set(listing.symbol, security);
    enterSession(security, listing);
    const scheduled = nextBoundary(shard.calendar, shard.now);
    this.boundary = Math.min(this.boundary, scheduled, security.market.session.until);
  }

  private configure({ holidays, sizeLimits }: ConfigureCommand): void {
    this.arrears.clear();
    this.shard.calendar = new Calendar(holidays);
    this.shard.sizeLimits = sizeLimits;
    this.turnDay();
    for (const security of this.securities.values()) {
      security.refresh();
      security.room.reschedule();
    }
    this.findBoundary();
  }

  private advanceTo(at: number, paced: boolean): void {
    while (this.boundary <= at) {
      this.arrears.clear();
      this.shard.now = this.boundary;
      this.turnDay();
      for (const security of this.securities.values()) {
        const hasWork = security.orders.size > 0 && this.boundary >= security.market.session.until;
        if (paced && hasWork) this.arrears.add(security, this.boundary);
        else contained(security, passBoundary);
      }
      this.findBoundary();
    }
    this.shard.now = at;
    // With nothing listed there are no boundaries, so the first batch need not start from 1970.
    if (this.securities.size === 0) this.turnDay();
  }

  /** Moves on to the trading day that the time now belongs to, if that is another one. */
  private turnDay(): void {
    const { shard } = this;
    const tradingDay = shard.calendar.tradingDayAt(shard.now);
    if (tradingDay.day === shard.tradingDay.day) return;
    for (const security of this.securities.values()) contained(security, endDay);
    shard.tradingDay = tradingDay;
    shard.entries = 0;
    for (const security of this.securities.values()) security.refresh();
  }

  private findBoundary(): void {
    const { calendar, now } = this.shard;
    let boundary = this.securities.size > 0 ? nextBoundary(calendar, now) : Infinity;
    // A reopening auction ends at a time of its own.
    for (const { market, dueAt } of this.securities.values()) {
      const session =
        dueAt === null ? market.session : sessionAt(market.listing, market.tradingDay, now);
      boundary = Math.min(boundary, session.until);
    }
    this.boundary = boundary;
  }

  private reportBoards(): void {
    for (const book of this.shard.takeUnpublished()) {
      const { symbol, lot } = book;
      const board = boardOf(book, this.listed(symbol).market);
      this.shard.report({ is: 'BOARD', symbol, lot, board });
    }
  }
}
