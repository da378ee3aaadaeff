import { DAY_MS, dayOf, sinceMidnight } from '#market';
import type { Sql } from '#platform';
import type { Print, Totals } from './totals.js';

/** The fourth character of an account's number says whether it is foreign. */
const PRINTS = `(
  SELECT symbol, board, price, quantity, at, day, report_offset AS "reportOffset",
    substr(account, 4, 1) = 'F' AS "foreignBuyer",
    (SELECT substr(seller.account, 4, 1) FROM trades seller
     WHERE seller.report_offset = buyer.report_offset AND seller.side = 'SELL')
      IS NOT DISTINCT FROM 'F' AS "foreignSeller"
  FROM trades buyer WHERE side = 'BUY') prints`;

/** `Totals` in SQL: of a group or, with `over`, of a window. */
function totalsOf(over = ''): string {
  const sum = (figure: string, only = 'true') =>
    `coalesce(sum(${figure}) FILTER (WHERE ${only}) ${over}, 0)`;
  const value = 'price::float8 * quantity';
  return `(min(ARRAY["reportOffset", price]) ${over})[2] AS open, max(price) ${over} AS high,
    (max(ARRAY["reportOffset", price]) ${over})[2] AS close, min(price) ${over} AS low,
    ${sum('quantity')}::bigint AS volume, ${sum(value)} AS value,
    ${sum('quantity', '"foreignBuyer"')}::bigint AS "foreignBought",
    ${sum(value, '"foreignBuyer"')} AS "foreignBoughtValue",
    ${sum('quantity', '"foreignSeller"')}::bigint AS "foreignSold",
    ${sum(value, '"foreignSeller"')} AS "foreignSoldValue"`;
}

/** One symbol's trades on one board, from an instant until before a report offset. */
export interface Run {
  symbol: string;
  board: Print['board'];
  from: number;
  beforeOffset: number;
}

export interface TapeQuery {
  symbol: string;
  /** One board, between two times of day. */
  board: { board: Print['board']; from: number; until: number } | null;
  from: number;
  /** The first instant that is left out. */
  until: number;
  onlyForeign: boolean;
  newestFirst: boolean;
  /** The report offset of the last print of the page before. */
  after: number | null;
  limit: number;
}

export function printsBetween(sql: Sql, fromOffset: number, untilOffset: number): Promise<Print[]> {
  return sql.query<Print>(
    `SELECT * FROM ${PRINTS} WHERE "reportOffset" >= $1 AND "reportOffset" < $2
     ORDER BY "reportOffset"`,
    [fromOffset, untilOffset],
  );
}

/** In the order of the runs, with null for one that has no trade. */
export async function totalsOfRuns(sql: Sql, runs: Run[]): Promise<(Totals | null)[]> {
  if (runs.length === 0) return [];
  const rows = await sql.query<Totals>(
    `SELECT totals.* FROM unnest($1::text[], $2::text[], $3::date[], $4::bigint[], $5::bigint[])
       WITH ORDINALITY AS run (symbol, board, day, at, before, place),
     LATERAL (SELECT ${totalsOf()} FROM ${PRINTS}
              WHERE symbol = run.symbol AND board = run.board AND day >= run.day AND at >= run.at
                AND "reportOffset" < run.before) totals
     ORDER BY place`,
    [
      runs.map(({ symbol }) => symbol),
      runs.map(({ board }) => board),
      runs.map(({ from }) => dayOf(from)),
      runs.map(({ from }) => from),
      runs.map(({ beforeOffset }) => beforeOffset),
    ],
  );
  return rows.map((totals) => (totals.volume > 0 ? totals : null));
}

/** Prints, each with its board's totals for the day up to it. */
export function tapeOf(sql: Sql, query: TapeQuery): Promise<(Print & Totals)[]> {
  const { symbol, board, from, until, onlyForeign, newestFirst, after, limit } = query;
  const span = [dayOf(from), dayOf(until - 1), from, until];
  const times = [board?.from ?? 0, (board?.until ?? DAY_MS) - 1];
  return sql.query<Print & Totals>(
    `SELECT * FROM (
       SELECT prints.*, ${totalsOf('OVER so_far')} FROM ${PRINTS}
       WHERE symbol = $1 AND board = coalesce($2, board) AND day BETWEEN $3 AND $4 AND at < $6
       WINDOW so_far AS (PARTITION BY day, board ORDER BY "reportOffset")) tape
     WHERE (at + ${sinceMidnight(0)}) % ${DAY_MS} BETWEEN $10 AND $11
       AND at >= $5 AND (NOT $7 OR "foreignBuyer" OR "foreignSeller")
       AND ($8::bigint IS NULL OR "reportOffset" ${newestFirst ? '<' : '>'} $8)
     ORDER BY "reportOffset" ${newestFirst ? 'DESC' : 'ASC'} LIMIT $9`,
    [symbol, board?.board ?? null, ...span, onlyForeign, after, limit, ...times],
  );
}
