import type { OrderCommand } from '#link/protocol';
import {
  entrySession,
  PHASES,
  segmentOf,
  sessionAt,
  type Listing,
  type Market,
  type Session,
  type TradingDay,
} from '#market';
import { Changes } from './changes.js';
import { eventTypeOf, type AccountEvent, type Cause } from './events.js';
import { fundingOf, type Funding } from './funding.js';
import type { MarginAccount } from './futures/records.js';
import { marginView, type MarginNews } from './futures/views.js';
import type { Holdings } from './holdings.js';
import { beyond, heldBy, type Hold } from './holds.js';
import { isFinal } from './order-states.js';
import type { Account, Order, Position, Room } from './records.js';
import type { Rulebook } from './rulebook.js';
import { cashView, orderView, positionView } from './views.js';

function found<Record>(record: Record | undefined, name: string): Record {
  if (record === undefined) throw new Error(`${name} is not on the desk`);
  return record;
}

/**
 * Where a batch of requests and reports is decided, in memory and at one instant. It keeps holds
 * and events in step with every change to an order, and notes what has to be stored.
 */
export class Desk {
  readonly changes = new Changes();
  readonly tradingDay: TradingDay;
  /** The accounts whose balances moved, each with the positions that did. */
  private readonly moved = new Map<Account, Set<Position>>();
  /** The accounts whose margin has changed since their last event about it. */
  private readonly unannounced = new Set<Account>();

  constructor(
    readonly rulebook: Rulebook,
    readonly holdings: Holdings,
    readonly now: number,
    readonly nextId: () => number,
  ) {
    this.tradingDay = rulebook.calendar.tradingDayAt(now);
  }

  account(account: string): Account {
    return found(this.holdings.accounts.get(account), `Account ${account}`);
  }

  order(account: string, id: number): Order {
    return found(this.holdings.order(account, id), `Order ${id} of ${account}`);
  }

  room(symbol: string): Room {
    return found(this.holdings.rooms.get(symbol), `The room of ${symbol}`);
  }

  /** The market that a live order is in now. */
  market(listing: Listing): Market {
    return this.marketIn(listing, sessionAt(listing, this.tradingDay, this.now));
  }

  /** The market that a new order enters: during a break, the one after it. */
  entryMarket(listing: Listing): Market {
    return this.marketIn(listing, entrySession(listing, this.tradingDay, this.now));
  }

  isInBreak(symbol: string): boolean {
    const { phase } = sessionAt(this.rulebook.listing(symbol), this.tradingDay, this.now);
    return PHASES[phase].isBreak === true;
  }

  /** The live order that this one is waiting to replace. */
  originalOf(order: Order): Order | null {
    if (order.replaces === null || order.sent || isFinal(order)) return null;
    const original = this.order(order.account, order.replaces);
    return isFinal(original) ? null : original;
  }

  /** The order that is waiting to replace this one. */
  replacementOf(order: Order): Order | null {
    if (order.pending !== 'REPLACE' || order.replacedBy === null) return null;
    return this.order(order.account, order.replacedBy);
  }

  funding(symbol: string): Funding {
    return fundingOf(segmentOf(this.rulebook.listing(symbol)));
  }

  holdFor(order: Order, original: Order | null): Hold {
    const segment = segmentOf(this.rulebook.listing(order.symbol));
    return fundingOf(segment).hold(order, original, this.account(order.account), segment);
  }

  add(order: Order): void {
    this.holdings.addOrder(order);
    this.changes.newOrders.add(order);
    if (order.initiator) this.countOpen(order, 1);
  }

  countOpen(order: Order, change: 1 | -1): void {
    const account = this.account(order.account);
    account.openOrders += change;
    this.changes.accounts.add(account);
  }

  /** Follows every change to an order: brings its hold up to date, and writes its history. */
  record(order: Order, cause: Cause): void {
    this.rehold(order);
    order.updatedAt = this.now;
    order.live = !isFinal(order) || order.awaitingRelease;
    const account = this.account(order.account);
    if (account.street) return;
    const data = Object.assign(orderView(order, this.rulebook), { cause });
    this.emit(account, { type: eventTypeOf(order), data });
    order.firstEvent ||= account.lastEvent;
    order.lastEvent = account.lastEvent;
  }

  rehold(order: Order): void {
    const change = beyond(this.holdFor(order, this.originalOf(order)), heldBy(order));
    const account = this.account(order.account);
    order.heldCash += change.cash;
    order.heldShares += change.shares;
    order.heldRoom += change.room;
    order.heldValue += change.value;
    this.changes.orders.add(order);
    this.funding(order.symbol).reserve(this, order, change);
    if (change.value !== 0) this.addDayValue(account, order, change.value);
  }

  send(command: OrderCommand): void {
    this.changes.commands.push({ command, street: this.account(command.account).street });
  }

  emit(account: Account, event: AccountEvent): void {
    account.lastEvent += 1;
    this.changes.accounts.add(account);
    const events = this.changes.events.get(account);
    if (events) events.push(event);
    else this.changes.events.set(account, [event]);
  }

  /** The account, marked as having a new balance. */
  changeCash(number: string): Account {
    const account = this.account(number);
    this.changes.accounts.add(account);
    if (!this.moved.has(account)) this.moved.set(account, new Set());
    return account;
  }

  /** The position, opened if need be and marked as changed. */
  changePosition(account: string, symbol: string): Position {
    const position = this.holdings.position(account, symbol) ?? this.openPosition(account, symbol);
    this.changes.positions.add(position);
    this.moved.get(this.changeCash(account))?.add(position);
    return position;
  }

  /** The account's futures side, marked as changed. */
  changeMargin(number: string): MarginAccount {
    const account = this.account(number);
    this.changes.accounts.add(account);
    this.changes.margins.add(account);
    this.unannounced.add(account);
    return found(account.futures ?? undefined, `The margin of ${number}`);
  }

  /** Tells a client how its margin stands, and why. */
  announceMargin(account: Account, news: MarginNews): void {
    this.unannounced.delete(account);
    if (account.street || !account.futures) return;
    const futures = marginView(account.futures, this);
    this.emit(account, { type: 'margin', data: { account: account.account, ...news, futures } });
  }

  changeRoom(symbol: string): Room {
    const room = this.room(symbol);
    this.changes.rooms.add(room);
    return room;
  }

  /** Ends the batch: each account whose balances moved gets one event with the result. */
  close(): Changes {
    for (const [account, positions] of this.moved) {
      const data = {
        account: account.account,
        cash: cashView(account),
        positions: [...positions].map(positionView),
      };
      this.emit(account, { type: 'balance', data });
    }
    this.moved.clear();
    for (const account of this.unannounced) this.announceMargin(account, { cause: 'CHANGED' });
    return this.changes;
  }

  private marketIn(listing: Listing, session: Session): Market {
    const last = this.holdings.lastPrices.get(listing.symbol);
    // Until the closing auction has been reported, whether it matched is left to the exchange.
    const undecided = PHASES[session.phase].atClose === true && this.closeOf(listing) === undefined;
    return {
      listing,
      session,
      segment: segmentOf(listing),
      tradingDay: this.tradingDay,
      sizeLimits: this.rulebook.settings,
      matchedToday: undecided || typeof last?.price === 'number',
    };
  }

  /** The closing price: null if nothing matched, undefined until the exchange has reported it. */
  closeOf(listing: Listing): number | null | undefined {
    const last = this.holdings.lastPrices.get(listing.symbol);
    const closes = segmentOf(listing).schedule.find(({ phase }) => PHASES[phase].atClose);
    const reported = last && closes && last.asOf >= this.tradingDay.midnight + closes.from;
    return reported ? last.price : undefined;
  }

  private openPosition(account: string, symbol: string): Position {
    const amounts = { quantity: 0, held: 0, unreleased: 0, incoming: 0, averageCost: 0 };
    const position = { account, symbol, ...amounts, unsettled: [] };
    this.holdings.addPosition(position);
    this.changes.newPositions.add(position);
    return position;
  }

  private addDayValue(account: Account, { day }: Order, value: number): void {
    if (account.valueDay !== null && day < account.valueDay) return;
    account.dayValue = (day === account.valueDay ? account.dayValue : 0) + value;
    account.valueDay = day;
    this.changes.accounts.add(account);
  }
}
