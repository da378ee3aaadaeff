import type { Account } from './account.js';
import type { Entitlement } from './entitlement.js';
import type { Order } from './order.js';
import type { Position } from './position.js';
import type { Room } from './room.js';
import { orderSlot, positionSlot, type Slot } from './slots.js';

type Placement = Pick<Order, 'account' | 'symbol' | 'side'>;

function sideKeyOf({ account, symbol, side }: Placement): string {
  return `${account} ${symbol} ${side}`;
}

/** The records that a desk works on: those that one batch needs, or all of them in a simulation. */
export class Holdings {
  readonly accounts = new Map<string, Account>();
  readonly positions = new Map<Slot, Position>();
  readonly orders = new Map<Slot, Order>();
  readonly rooms = new Map<string, Room>();
  /** By account. */
  readonly entitlements = new Map<string, Entitlement[]>();
  /**
   * Each symbol's last round-lot price today, or null without a match, and the instant up to which
   * the exchange has reported.
   */
  readonly lastPrices = new Map<string, { price: number | null; asOf: number }>();
  /** The accounts with credit whose positions are all at hand. */
  readonly hasPortfolio = new Set<string>();
  /** What the firm has lent, and open orders may borrow: for each symbol, and in all. */
  readonly lending = new Map<string, number>();
  /** Why our commands cannot leave at once, apart from a break in the market. */
  readonly queue = {
    linkPaused: false,
    /** Those whose earlier orders are still leaving. A new one goes behind them. */
    symbols: new Set<string>(),
  };
  /** Made when it is first asked for, which most batches never do. */
  private bySide: Map<string, Order[]> | null = null;
  private byAccount: Map<string, Position[]> | null = null;

  order(account: string, id: number): Order | undefined {
    return this.orders.get(orderSlot(this.orders, account, id));
  }

  position(account: string, symbol: string): Position | undefined {
    return this.positions.get(positionSlot(this.positions, account, symbol));
  }

  /** A record that is here already stays, since it may have been changed. */
  addOrder(order: Order): void {
    const key = orderSlot(this.orders, order.account, order.id);
    if (this.orders.has(key)) return;
    this.orders.set(key, order);
    this.index(order);
  }

  addPosition(position: Position): void {
    const key = positionSlot(this.positions, position.account, position.symbol);
    if (this.positions.has(key)) return;
    this.positions.set(key, position);
    this.file(position);
  }

  /** The account's positions, of those at hand. */
  positionsOf(account: string): readonly Position[] {
    if (!this.byAccount) {
      this.byAccount = new Map();
      for (const position of this.positions.values()) this.file(position);
    }
    return this.byAccount.get(account) ?? [];
  }

  /** Gives the record that is on the desk from now on. */
  addEntitlement(entitlement: Entitlement): Entitlement {
    const { account, action, appliedAt, kind } = entitlement;
    const others = this.entitlementsOf(account);
    const known = others.find(
      (it) => it.action === action && it.appliedAt === appliedAt && it.kind === kind,
    );
    if (!known) this.entitlements.set(account, [...others, entitlement]);
    return known ?? entitlement;
  }

  entitlementsOf(account: string): readonly Entitlement[] {
    return this.entitlements.get(account) ?? [];
  }

  /** The account's orders on one side of a symbol, of those at hand. */
  onSide(side: Placement): readonly Order[] {
    if (!this.bySide) {
      this.bySide = new Map();
      for (const order of this.orders.values()) this.index(order);
    }
    return this.bySide.get(sideKeyOf(side)) ?? [];
  }

  private file(position: Position): void {
    if (!this.byAccount) return;
    const positions = this.byAccount.get(position.account) ?? [];
    positions.push(position);
    this.byAccount.set(position.account, positions);
  }

  private index(order: Order): void {
    if (!this.bySide) return;
    const key = sideKeyOf(order);
    const orders = this.bySide.get(key) ?? [];
    orders.push(order);
    this.bySide.set(key, orders);
  }
}
