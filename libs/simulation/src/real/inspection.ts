import { isFinal, type OrderView, type TradeView } from '#broker';
import { hasExpired, type Day } from '#market';
import { demand, demandEqual } from '../breach.js';
import { CLIENTS } from '../cast.js';
import type { AccountView } from '../judges/cover.js';
import { demandCancelStands, demandNoFillAfterEnd } from '../judges/orders.js';
import { todayOf } from '../scene.js';
import type { Page } from './api.js';
import { inspectConditionals } from './conditionals.js';
import type { Sitting } from './sitting.js';

/** To be called before the limits or a stop change, so that each trade is judged by its own time. */
export async function inspectTrades(sitting: Sitting, day: Day = todayOf(sitting)): Promise<void> {
  const { staff, books, ops, stopped, cancelled, tradesSeen } = sitting;
  if (!sitting.mayHaveTraded) return;
  sitting.mayHaveTraded = false;
  for (const trade of await staff.list<TradeView>('/staff/trades', `&date=${day}`)) {
    const { id, orderId, account, side, symbol, board } = trade;
    const key = `${symbol} ${id} ${side}`;
    if (tradesSeen.has(key)) continue;
    tradesSeen.add(key);
    books.trade(trade, sitting.rulebook.listing(symbol));
    const isBarred = ops.isStopped(account) && (board === 'PUT_THROUGH' || stopped.has(orderId));
    demand(!isBarred, `Order ${orderId} traded (${board}) though ${account} was stopped before`);
    const ended = cancelled.get(orderId);
    if (ended) demandNoFillAfterEnd(ended, books.traded.of(account, orderId));
  }
}

export async function inspectOrders(
  sitting: Sitting,
  day: Day = todayOf(sitting),
): Promise<OrderView[]> {
  const { staff, books, cancelling, cancelled } = sitting;
  await inspectTrades(sitting, day);
  const orders = await staff.list<OrderView>('/staff/orders', `&date=${day}`);
  for (const order of orders) {
    const { id, account } = order;
    demandNoFillAfterEnd(order, books.traded.of(account, id));
    if (order.status === 'CANCELLED' && !cancelled.has(id)) cancelled.set(id, order);
    if (cancelling.has(id) && !demandCancelStands(order, sitting.now)) cancelling.delete(id);
  }
  const over = new Set(orders.filter(isFinal).map(({ id }) => id));
  sitting.placed = sitting.placed.filter(({ id }) => !over.has(id));
  return orders;
}

/** Between two trading days. */
export async function inspectAccounts(sitting: Sitting): Promise<void> {
  const { admin, client, books, ops } = sitting;
  const due = [...ops.finalPrices].filter(([symbol]) => hasExpired(symbol, todayOf(sitting)));
  const incidents = await admin.get<Page<{ account: string | null }>>('/admin/incidents');
  const ofAccounts = incidents.items.filter(({ account }) => account !== null);
  demandEqual('Incidents of accounts', ofAccounts, []);
  await inspectConditionals(sitting);
  for (const { account } of CLIENTS) {
    books.audit(await client.get<AccountView>(`/accounts/${account}`), new Map(due));
  }
  const { ok, breaks } = await admin.get<{ ok: boolean; breaks: [] }>('/admin/reconciliation');
  demandEqual('Reconciliation', { ok, breaks }, { ok: true, breaks: [] });
}
