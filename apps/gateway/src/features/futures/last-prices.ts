import type { Account, LastPrices } from '#broker';
import type { Sql } from '#platform';
import { BOARDS } from '../../store/market-tables.js';

/** The day's last match in each contract that these accounts hold, and in the symbols of `others`. */
export async function lastPricesFor(
  sql: Sql,
  accounts: readonly Account[],
  others: readonly { symbol: string }[] = [],
): Promise<LastPrices> {
  const positions = accounts.flatMap(({ futures }) => futures?.positions ?? []);
  const symbols = new Set([...positions, ...others].map(({ symbol }) => symbol));
  const keys = [...symbols].map((symbol) => ({ symbol, lot: 'ROUND' as const }));
  const rows = await BOARDS.find(sql, keys);
  return new Map(rows.map(({ symbol, board }) => [symbol, board.last?.price]));
}
