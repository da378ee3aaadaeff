import {
  inChunks,
  STATEMENT_ROWS,
  type OrderStatement,
  type StatementReport,
  type SymbolStatement,
} from '#link/protocol';
import type { Security } from './security.js';

function symbolRow({ market, room, turnover }: Security): SymbolStatement {
  return { symbol: market.listing.symbol, room: room.left, ...turnover.figures };
}

function orderRows(security: Security): OrderStatement[] {
  const rows = security.liveOrders().map(({ id, account, rest }) => ({ id, account, rest }));
  for (const { id, account, quantity: rest } of security.advertisements.values()) {
    rows.push({ id, account, rest });
  }
  for (const { id, account, counterparty, quantity: rest } of security.deals.values()) {
    rows.push({ id, account, rest }, { id, account: counterparty, rest });
  }
  return rows;
}

export function statementOf(securities: Security[], request: number): StatementReport[] {
  const part = (symbols: SymbolStatement[], orders: OrderStatement[]): StatementReport => ({
    is: 'STATEMENT',
    request,
    symbols,
    orders,
  });
  if (securities.length === 0) return [part([], [])];
  return [
    ...inChunks(securities.map(symbolRow), STATEMENT_ROWS).map((rows) => part(rows, [])),
    ...inChunks(securities.flatMap(orderRows), STATEMENT_ROWS).map((rows) => part([], rows)),
  ];
}
