import {
  adjustmentFor,
  amountsFor,
  bySymbol,
  movesPrice,
  repriced,
  type ActionTerms,
  type Amount,
  type CorporateAction,
  type Holder,
} from '#broker';
import { listingOf, MAX_VALUE, type Instrument } from '#market';
import type { Sql } from '#platform';

/** How many holders of one kind have one quantity of a symbol. */
export interface Holding {
  symbol: string;
  holder: Holder;
  held: number;
  count: number;
}

export type Register = ReadonlyMap<string, Holding[]>;

/** It reads every position, so it is done before the market is locked. */
export async function readRegister(sql: Sql, symbols: string[]): Promise<Register> {
  const rows = await sql.query<Holding>(
    `SELECT symbol, holder, quantity + positions.incoming AS held, count(*)
     FROM positions JOIN accounts USING (account)
     WHERE symbol = ANY($1) AND quantity + positions.incoming > 0 GROUP BY 1, 2, 3`,
    [symbols],
  );
  return bySymbol(rows, ({ symbol }) => symbol);
}

export interface Totals {
  holders: number;
  held: number;
  gross: number;
  tax: number;
  newShares: number;
  rightsShares: number;
}

const NO_TOTALS: Totals = { holders: 0, held: 0, gross: 0, tax: 0, newShares: 0, rightsShares: 0 };

function addTo(totals: Totals, { kind, quantity, gross, tax }: Amount, count: number): void {
  totals.gross += gross * count;
  totals.tax += tax * count;
  if (kind === 'SHARES' || kind === 'SPLIT') totals.newShares += quantity * count;
  if (kind === 'RIGHTS') totals.rightsShares += quantity * count;
}

export function totalsFor(terms: ActionTerms, register: Register): Totals {
  const totals = { ...NO_TOTALS };
  for (const { holder, held, count } of register.get(terms.symbol) ?? []) {
    totals.holders += count;
    totals.held += held * count;
    for (const amount of amountsFor(terms, { holder }, held)) addTo(totals, amount, count);
  }
  return totals;
}

/** Beyond this the broker's sums would stop being exact. */
export function isTooLarge({ gross, newShares, rightsShares }: Totals): boolean {
  return Math.max(gross, newShares, rightsShares) > MAX_VALUE;
}

export async function grantedTotals(sql: Sql, { id, appliedAt }: CorporateAction): Promise<Totals> {
  const rows = await sql.query<Amount & { held: number; count: number }>(
    `SELECT kind, count(*), sum(held)::float8 AS held, sum(quantity)::float8 AS quantity,
       sum(gross)::float8 AS gross, sum(tax)::float8 AS tax
     FROM entitlements WHERE action = $1 AND applied_at = $2 GROUP BY kind`,
    [id, appliedAt],
  );
  // Each holder has one entitlement of each kind.
  const totals = { ...NO_TOTALS, holders: rows[0]?.count ?? 0, held: rows[0]?.held ?? 0 };
  for (const row of rows) addTo(totals, row, 1);
  return totals;
}

/** What an action did to prices or, with `siblings` of the same symbol, would do to today's. */
export function pricesOf(
  action: CorporateAction,
  siblings: readonly CorporateAction[],
  instruments: ReadonlyMap<string, Instrument>,
) {
  const instrument = instruments.get(action.symbol);
  const sameDay = siblings.filter(({ exDate }) => exDate === action.exDate);
  const isForeseen = action.status === 'SCHEDULED' && movesPrice(action);
  const adjustment =
    isForeseen && instrument?.reference
      ? adjustmentFor(instruments, instrument, instrument.reference, sameDay)
      : action.adjustment;
  if (!adjustment || !instrument) return { prices: null, warrants: [] };
  const { before, reference, warrants } = adjustment;
  const unpublished = { ...instrument, publishedCeiling: null, publishedFloor: null };
  const { ceiling, floor } = listingOf(repriced(unpublished, adjustment));
  return { prices: { before, reference, ceiling, floor }, warrants };
}
