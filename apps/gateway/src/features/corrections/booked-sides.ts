import { stands, type BookedTrade, type Correctable, type Desk } from '#broker';
import type { Day } from '#market';
import { Table, type Sql, type Transaction } from '#platform';
import { BOOKED_TRADES, TRADE_COLUMNS, type BookedTradeRow } from '../../store/client-tables.js';

export type Side = Correctable<BookedTradeRow>;

const CORRECTIONS = new Table<
  Omit<BookedTradeRow, 'continuous'> & {
    reverses: number | null;
    reason: string;
    correctedAt: number;
  }
>(
  'trade_corrections',
  {
    ...TRADE_COLUMNS,
    dividendShares: 'bigint',
    correction: { type: 'text', name: 'kind' },
    reverses: 'bigint',
    reason: 'text',
    correctedAt: 'bigint',
  },
  ['seq'],
  'seq',
);

const COLUMNS = `${BOOKED_TRADES.columns}, coalesce(
  (SELECT dividend_shares FROM trades WHERE (mark, side, seq) = (booked_trades.mark, booked_trades.side, booked_trades.seq)),
  (SELECT dividend_shares FROM trade_corrections WHERE seq = booked_trades.seq)) AS "dividendShares"`;

/**
 * Every side that a trade has had in our clients' books, in order. No index has the id, so the
 * days from `since` are searched, or else all of history.
 */
export function sidesOf(
  sql: Sql,
  id: number,
  since: Day = '1900-01-01',
): Promise<BookedTradeRow[]> {
  return sql.query<BookedTradeRow>(
    `SELECT ${COLUMNS} FROM booked_trades
     WHERE day >= $2 AND id = $1 AND NOT (SELECT street FROM accounts WHERE account = booked_trades.account)
     ORDER BY seq + 0`,
    [id, since],
  );
}

/** Reads sides again, as they stand now, each with its position's later trades. */
export async function withLaterTrades(sql: Sql, sides: readonly BookedTradeRow[]): Promise<Side[]> {
  // An account may have both sides, which must then be the same records in both lists.
  const known = new Map<number, BookedTradeRow>();
  const found: Side[] = [];
  for (const { account, symbol, seq } of sides) {
    const rows = await sql.query<BookedTradeRow>(
      `SELECT ${COLUMNS} FROM booked_trades
       WHERE account = $1 AND seq >= $2 AND symbol || '' = $3 ORDER BY seq`,
      [account, seq, symbol],
    );
    for (const row of rows) if (!known.has(row.seq)) known.set(row.seq, row);
    const [trade, ...later] = rows.flatMap((row) => known.get(row.seq) ?? []);
    if (trade) found.push({ trade, later: later.filter(stands) });
  }
  return found;
}

/** The batch may have brought trades that are not stored yet. Their costs are stored with them. */
export function withBatchTrades({ changes }: Desk, { trade, later }: Side): Correctable {
  const { account, symbol } = trade;
  const unstored = changes.trades.filter((it) => it.account === account && it.symbol === symbol);
  return { trade, later: [...later, ...unstored] };
}

/** `reverses` is the side that it takes off the books, unless it books one anew. */
export function storeCorrection(
  transaction: Transaction,
  trade: BookedTrade,
  { reverses, reason, now }: { reverses: number | null; reason: string; now: number },
): void {
  CORRECTIONS.insert(transaction, [{ ...trade, reverses, reason, correctedAt: now }]);
}

/** Stores that a side is off the books, and the costs that its position's later sales now have. */
export function storeRemoval(
  transaction: Transaction,
  { trade, later }: Side,
  why: { reason: string; now: number },
): void {
  storeCorrection(transaction, trade, { ...why, reverses: trade.seq });
  const sales = later.filter(({ cost }) => cost !== null);
  transaction.send(
    `INSERT INTO restated_costs SELECT * FROM unnest($1::bigint[], $2::bigint[])
     ON CONFLICT (seq) DO UPDATE SET cost = excluded.cost`,
    [sales.map(({ seq }) => seq), sales.map(({ cost }) => cost)],
  );
}
