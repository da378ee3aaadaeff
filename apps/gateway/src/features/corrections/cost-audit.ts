import { CASH, discrepanciesIn, Holdings, openDesk } from '#broker';
import type { Sql } from '#platform';
import type { Discrepancy } from '../../reconciliation/audit.js';
import type { DayEnd } from '../../reconciliation/day-ends.js';
import { ACCOUNTS } from '../../store/client-tables.js';
import { noIds } from '../../store/load.js';
import type { PositionKey } from '../../store/needs.js';
import type { State } from '../../writer/market-state.js';
import { readHistories } from './histories.js';

const HOLDINGS_PER_READ = 500;

const MOVED = `SELECT DISTINCT account COLLATE "C", asset COLLATE "C" AS symbol FROM ledger
  WHERE id > $1 AND asset <> '${CASH}' AND reason <> 'SETTLEMENT' ORDER BY 1, 2`;

/** Plays again the history of each holding that has moved since the clean point, or of every one. */
export async function* auditCosts(
  snapshot: Sql,
  { rulebook, now }: State,
  since: DayEnd | null,
): AsyncIterable<Discrepancy> {
  const all = 'SELECT account, symbol FROM positions ORDER BY 1, 2';
  await snapshot.query(
    `DECLARE audited_holdings NO SCROLL CURSOR FOR ${since ? MOVED : all}`,
    since ? [since.lastEntry] : [],
  );
  for (;;) {
    const keys = await snapshot.query<PositionKey>(
      `FETCH ${HOLDINGS_PER_READ} FROM audited_holdings`,
    );
    if (keys.length === 0) return;
    const numbers = [...new Set(keys.map(({ account }) => account))];
    const [accounts, stored] = await Promise.all([
      ACCOUNTS.find(
        snapshot,
        numbers.map((account) => ({ account })),
      ),
      readHistories(snapshot, keys),
    ]);
    const holdings = new Holdings();
    for (const account of accounts) holdings.accounts.set(account.account, account);
    const desk = openDesk(rulebook, holdings, now, noIds);
    const historyOf = stored.on(desk);
    const clients = keys.filter(({ account }) => holdings.accounts.get(account)?.street === false);
    for (const key of clients) yield* discrepanciesIn(historyOf(key), desk);
  }
}
