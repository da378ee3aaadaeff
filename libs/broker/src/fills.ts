import type { TradeReport } from '#link/protocol';
import type { Desk } from './desk.js';
import { chargeOn } from './fees.js';
import { replacementQuantity } from './holds.js';
import { CASH, post } from './ledger.js';
import { finish } from './lifecycle.js';
import { move } from './order-states.js';
import { restOf, type Order, type Position, type Trade } from './records.js';
import { tradeView } from './views.js';

export function averageIn(position: Position, quantity: number, cost: number): void {
  const owned = position.quantity + position.incoming;
  position.averageCost = (position.averageCost * owned + cost) / (owned + quantity);
}

function awaitSettlement(position: Position, { day }: Trade, quantity: number, cash: number): void {
  const today = position.unsettled.find((unsettled) => unsettled.day === day);
  if (!today) {
    position.unsettled.push({ day, quantity, cash });
    return;
  }
  today.quantity += quantity;
  today.cash += cash;
}

/** The buyer's cash and the seller's shares go at once; what they get waits for settlement. */
function book(desk: Desk, trade: Trade): void {
  const { account, symbol, quantity, fee, tax } = trade;
  const value = quantity * trade.price;
  const cash = { account, asset: CASH, reason: 'TRADE', tradeId: trade.id } as const;
  const shares = { ...cash, asset: symbol };
  const position = desk.changePosition(account, symbol);
  if (trade.side === 'BUY') {
    averageIn(position, quantity, value + fee);
    post(desk, cash, 'SETTLED', 'CLEARING', value);
    post(desk, cash, 'SETTLED', 'FEES', fee);
    post(desk, shares, 'CLEARING', 'INCOMING', quantity);
    awaitSettlement(position, trade, quantity, 0);
  } else {
    post(desk, shares, 'SETTLED', 'CLEARING', quantity);
    post(desk, cash, 'CLEARING', 'INCOMING', value);
    post(desk, cash, 'INCOMING', 'FEES', fee);
    post(desk, cash, 'INCOMING', 'TAX', tax);
    awaitSettlement(position, trade, 0, value - fee - tax);
  }
}

/** Fee and tax are on the cumulative value, so splitting a fill never changes the total. */
function charge(order: Order, report: TradeReport): Trade {
  const { price, quantity, board, day, at } = report;
  order.filled += quantity;
  order.filledValue += quantity * price;
  const fee = chargeOn(order.filledValue, order.feePpm) - order.fee;
  const tax = chargeOn(order.filledValue, order.taxPpm) - order.tax;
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
  const trade = charge(order, report);
  desk.changes.trades.push(trade);
  const account = desk.account(order.account);
  if (!account.street) {
    book(desk, trade);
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
