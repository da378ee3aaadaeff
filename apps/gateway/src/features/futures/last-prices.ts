import type { Account, LastPrices } from '#broker';
import type { Sql } from '#platform';
import { BOARDS } from '../../store/market-tables.js';

/** The day's last match in each contract that these accounts hold. */
export async function lastPricesFor(sql: Sql, accounts: readonly Account[]): Promise<LastPrices> {
  const positions = accounts.flatMap(({ futures }) => futures?.positions ?? []);
  const symbols = new Set(positions.map(({ symbol }) => symbol));
  const keys = [...symbols].map((symbol) => ({ symbol, lot: 'ROUND' as const }));
  const rows = await BOARDS.find(sql, keys);
  return new Map(rows.map(({ symbol, board }) => [symbol, board.last?.price]));
}
