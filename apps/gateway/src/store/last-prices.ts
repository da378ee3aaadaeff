import type { LastPrices } from '#broker';
import type { Sql } from '#platform';
import { BOARDS } from './market-tables.js';

export async function lastPricesOf(
  sql: Sql,
  positions: readonly { symbol: string }[],
): Promise<LastPrices> {
  const symbols = new Set(positions.map(({ symbol }) => symbol));
  const keys = [...symbols].map((symbol) => ({ symbol, lot: 'ROUND' as const }));
  const rows = await BOARDS.find(sql, keys);
  return new Map(rows.map(({ symbol, board }) => [symbol, board.last?.price]));
}
