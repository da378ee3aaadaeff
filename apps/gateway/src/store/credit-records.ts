import { ALL_SYMBOLS, type Account, type Holdings, type Position } from '#broker';
import type { Sql, Transaction } from '#platform';
import { POSITIONS } from './client-tables.js';
import type { Needs } from './needs.js';

/** Every position in which these accounts have, or await, anything. */
export function portfoliosOf(sql: Sql, accounts: readonly Account[]): Promise<Position[]> {
  if (accounts.length === 0) return Promise.resolve([]);
  return POSITIONS.select(
    sql,
    `FROM positions WHERE account = ANY($1)
       AND (quantity + incoming + receivable > 0 OR unsettled::text <> '[]')`,
    [accounts.map(({ account }) => account)],
  );
}

export async function readLending(sql: Sql): Promise<Map<string, number>> {
  const rows = await sql.query<{ symbol: string; lent: number }>(
    'SELECT symbol, lent FROM lending WHERE lent <> 0',
  );
  return new Map(rows.map(({ symbol, lent }) => [symbol, lent]));
}

/** A report needs an account's other positions only for an advance, or to see whether a call is cured. */
function needsPortfolio({ account, credit, incoming }: Account, needs: Needs): boolean {
  if (!credit) return needs.portfolios.has(account);
  if (credit.call || (credit.advance && incoming > 0)) return true;
  return needs.isAsked(account);
}

/**
 * What the checks on credit look at, for accounts that are locked. The row of the firm's total is the lock on all of its lending.
 */
export async function loadCredit(
  sql: Sql,
  holdings: Holdings,
  needs: Needs,
  lending: 'LOCK' | 'READ' | 'NONE',
): Promise<Position[]> {
  const accounts = [...holdings.accounts.values()].filter((it) => needsPortfolio(it, needs));
  for (const { account } of accounts) holdings.hasPortfolio.add(account);
  const mayLend = accounts.some(
    ({ account, credit }) => credit?.marginLimit && needs.isAsked(account),
  );
  const [positions, , lent] = await Promise.all([
    portfoliosOf(sql, accounts),
    mayLend &&
      lending === 'LOCK' &&
      sql.query('SELECT FROM lending WHERE symbol = $1 FOR UPDATE', [ALL_SYMBOLS]),
    mayLend && lending !== 'NONE' ? readLending(sql) : [],
  ]);
  for (const [symbol, amount] of lent) holdings.lending.set(symbol, amount);
  return positions;
}

/** The total goes first, and always, so that its lock covers the others. */
export function saveLending(transaction: Transaction, changes: ReadonlyMap<string, number>): void {
  if (changes.size === 0) return;
  const rows = new Map([[ALL_SYMBOLS, 0], ...changes]);
  transaction.send(
    `INSERT INTO lending SELECT unnest($1::text[]), unnest($2::bigint[])
     ON CONFLICT (symbol) DO UPDATE SET lent = lending.lent + excluded.lent`,
    [[...rows.keys()], [...rows.values()]],
  );
}
