import { Injectable } from '@nestjs/common';
import { orderView, type Order, type OrderView, type Rulebook } from '#broker';
import { addDays, DAY_MS, type Day } from '#market';
import { Refused, type Outcome } from '../../calls/outcome.js';
import { Problem } from '../../calls/problem.js';
import { OrderSearch } from '../../features/trading/orders/order-search.js';
import { MAX_PAGE } from '../../http/paging.js';
import { MarketState } from '../../writer/market-state.js';
import { MAX_PAGE_SIZE, type HistoryQuery, type OrdersQuery } from './dnse.schemas.js';
import { dnseOrder } from './dnse.views.js';
import { withTextId } from './version.js';
import { kindsOf } from './vocabulary.js';

const MAX_HISTORY_DAYS = 366;
const HISTORY_PAGE_SIZE = 100;

function fromRecord(order: Order, rulebook: Rulebook) {
  const priceSecure = rulebook.quoted(order.symbol, order.holdPrice);
  return dnseOrder(orderView(order, rulebook), priceSecure, rulebook);
}

/** Named one by one, so that each is a step into the index by day and account. */
function daysBetween(from: Day, to: Day): Day[] {
  const count = (Date.parse(to) - Date.parse(from)) / DAY_MS + 1;
  if (count >= 1 && count <= MAX_HISTORY_DAYS) {
    return Array.from({ length: count }, (_, index) => addDays(from, index));
  }
  throw Problem.invalid('from', {
    en: `must be on or before "to", and span at most ${MAX_HISTORY_DAYS} days with it`,
    vi: `phải không muộn hơn "to", và khoảng thời gian tối đa là ${MAX_HISTORY_DAYS} ngày`,
  });
}

/** lenh's orders, as DNSE shows and pages them. */
@Injectable()
export class DnseOrders {
  constructor(
    private readonly search: OrderSearch,
    private readonly market: MarketState,
  ) {}

  /** The answer of a write. It has been committed, so nothing here may fail it. */
  async reword(pending: Promise<Outcome<OrderView>>, hasTextId = false) {
    const order = await pending;
    if (order instanceof Refused) return order;
    const view = dnseOrder(order, await this.priceSecureOf(order), this.market.latest.rulebook);
    return hasTextId ? withTextId(view) : view;
  }

  /** A view does not say what an order without a price is held at. Never throws. */
  async priceSecureOf({ price, account, id }: OrderView): Promise<number> {
    if (price !== null) return price;
    const stored = await this.one(account, Number(id)).catch(() => null);
    return stored?.priceSecure ?? 0;
  }

  async one(account: string, id: number) {
    const order = await this.search.locate({ account }, id, 'order', true);
    return fromRecord(order, (await this.market.read()).rulebook);
  }

  /** The order with its state after each event: the first 10,000 of them. */
  async withReports(account: string, id: number) {
    const order = await this.one(account, id);
    const { rulebook } = this.market.latest;
    const reports = [];
    let after: string | null = '0';
    while (after !== null && reports.length < MAX_PAGE_SIZE) {
      const query = { limit: MAX_PAGE, after: Number(after) };
      const page = await this.search.history(account, id, 'order', query);
      reports.push(
        ...page.items.map((it) => dnseOrder(it, it.price ?? order.priceSecure, rulebook)),
      );
      after = page.next;
    }
    return { ...order, reports };
  }

  async today(account: string, query: OrdersQuery) {
    const { pageIndex = 0, pageSize = MAX_PAGE_SIZE } = query;
    const days = [await this.search.today()];
    const { orders, total } = await this.page(account, days, query, pageIndex, pageSize);
    const totalPages = Math.ceil(total / pageSize);
    return { orders, pageIndex, pageSize, totalPages, totalRecords: total };
  }

  async history(account: string, query: HistoryQuery) {
    const { pageIndex = 0, pageSize = HISTORY_PAGE_SIZE, to = await this.search.today() } = query;
    const days = daysBetween(query.from ?? to, to);
    const { orders, total } = await this.page(account, days, query, pageIndex, pageSize);
    const data = orders.map((it) => ({
      ...it,
      id: `${it.transDate.replaceAll('-', '')}_${it.id}`,
    }));
    return { data, total, pageIndex, pageSize };
  }

  private async page(
    account: string,
    days: Day[],
    query: OrdersQuery,
    index: number,
    size: number,
  ) {
    const page = { kinds: kindsOf(query.marketType), offset: index * size, limit: size };
    const [rows, total] = await this.search.numbered(account, days, page);
    const { rulebook } = await this.market.read();
    return { orders: rows.map((order) => fromRecord(order, rulebook)), total };
  }
}
