import type { Holdings } from '#broker';
import type { Side } from '#market';
import type { Sql } from '#platform';

export interface OrderKey {
  account: string;
  id: number;
}

export interface PositionKey {
  account: string;
  symbol: string;
}

type Loader = (sql: Sql, holdings: Holdings) => Promise<void>;

/** What a batch must load, and lock, before it can be decided. */
export class Needs {
  readonly accounts = new Set<string>();
  readonly orders = new Map<string, OrderKey>();
  /** Those of the orders whose change can touch more than themselves and their account. */
  readonly followed = new Set<string>();
  readonly positions = new Map<string, PositionKey>();
  readonly rooms = new Set<string>();
  /** Each with an instant up to which the symbol is known to be reported, though its shard may not be. */
  readonly lastPrices = new Map<string, number>();
  /** New orders, for which the account's opposite orders and the broker's queue matter. */
  readonly entries: (PositionKey & { side: Side })[] = [];
  /** The orders that are to be amended, which enters them anew. */
  readonly amended = new Set<string>();
  readonly liveOrdersOf = new Set<string>();
  readonly loaders: Loader[] = [];
  readonly portfolios = new Set<string>();
  ids = 0;
  entersAny = false;
  private asked: ReadonlySet<string> = this.accounts;

  /** What is declared from now on is for reports, which nothing is checked against. */
  endRequests(): void {
    this.asked = new Set(this.accounts);
  }

  isAsked(account: string): boolean {
    return this.asked.has(account);
  }

  account(account: string): this {
    this.accounts.add(account);
    return this;
  }

  /** An order, with whatever changing it can touch: its chain, its position and the room. */
  order(account: string, id: number): this {
    this.followed.add(`${account} ${id}`);
    return this.orderAlone(account, id);
  }

  amend(account: string, id: number): this {
    this.amended.add(`${account} ${id}`);
    return this.order(account, id);
  }

  orderAlone(account: string, id: number): this {
    this.orders.set(`${account} ${id}`, { account, id });
    return this.account(account);
  }

  position(account: string, symbol: string): this {
    this.positions.set(`${account} ${symbol}`, { account, symbol });
    return this.account(account);
  }

  room(symbol: string): this {
    this.rooms.add(symbol);
    return this;
  }

  lastPrice(symbol: string, reported = 0): this {
    this.lastPrices.set(symbol, Math.max(reported, this.lastPrices.get(symbol) ?? 0));
    return this;
  }

  entry(account: string, symbol: string, side: Side): this {
    this.entries.push({ account, symbol, side });
    return this.account(account);
  }

  /** With all of its positions. An account that has credit gets them anyway. */
  portfolio(account: string): this {
    this.portfolios.add(account);
    return this.account(account);
  }

  /** For orders whose symbols are known only once the account has been seen. */
  anyEntry(): this {
    this.entersAny = true;
    return this;
  }

  /** Every order of the account that is unfinished or still holds something. */
  liveOrders(account: string): this {
    this.liveOrdersOf.add(account);
    return this.account(account);
  }

  /** A feature's own records, which are read once the accounts are locked. */
  also(loader: Loader): this {
    this.loaders.push(loader);
    return this;
  }

  newIds(count = 1): this {
    this.ids += count;
    return this;
  }
}
