import type { TradeReport } from '#link/protocol';
import type { Desk } from './desk.js';
import { replacementQuantity } from './holds.js';
import { finish } from './lifecycle.js';
import { move } from './order-states.js';
import { restOf, type Order, type Trade } from './records.js';
import { tradeView } from './views.js';

function charge(desk: Desk, order: Order, report: TradeReport): Trade {
  const { price, quantity, board, day, at } = report;
  order.filled += quantity;
  order.filledValue += quantity * price;
  const { fee, tax } = desk.funding(order.symbol).charges(desk, order, report);
  order.fee += fee;
  order.tax += tax;
  const { id: orderId, account, symbol, side, mark } = order;
  const id = report.tradeId;
  return { id, account, orderId, symbol, side, board, price, quantity, fee, tax, day, at, mark };
}

/** Applies one side of a trade. */
export function fill(desk: Desk, order: Order, report: TradeReport): void {
  if (report.quantity > restOf(order))
    throw new Error(`Trade ${report.tradeId} overfills ${order.id}`);
  const trade = charge(desk, order, report);
  desk.changes.trades.push(trade);
  const account = desk.account(order.account);
  desk.funding(order.symbol).book(desk, trade, account);
  if (!account.street) {
    desk.emit(account, { type: 'trade', data: tradeView(trade, desk.rulebook) });
  }
  if (restOf(order) === 0) return finish(desk, order, 'FILL', 'TRADED');
  move(order, 'PART_FILL');
  desk.record(order, 'TRADED');
  const replacement = desk.replacementOf(order);
  if (!replacement) return;
  replacement.quantity = replacementQuantity(order) || replacement.quantity;
  desk.record(replacement, 'AMENDED');
}
