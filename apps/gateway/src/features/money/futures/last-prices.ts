import type { Account, LastPrices } from '#broker';
import type { Sql } from '#platform';
import { lastPricesOf } from '../../../store/last-prices.js';

/** The day's last match in each contract that these accounts hold. */
export function lastPricesFor(sql: Sql, accounts: readonly Account[]): Promise<LastPrices> {
  const positions = accounts.flatMap(({ futures }) => futures?.positions ?? []);
  return lastPricesOf(sql, positions);
}
