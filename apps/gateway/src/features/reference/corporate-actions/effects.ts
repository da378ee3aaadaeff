import {
  adjustmentFor,
  amountsFor,
  bySymbol,
  movesPrice,
  payoutAmount,
  repriced,
  type ActionTerms,
  type Amount,
  type CorporateAction,
  type Holder,
} from '#broker';
import { listingOf, MAX_VALUE, type Instrument } from '#market';
import type { Sql } from '#platform';
import { net } from '../../../reconciliation/sql.js';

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
    `SELECT symbol, holder, quantity + positions.incoming + positions.receivable AS held, count(*)
     FROM positions JOIN accounts USING (account)
     WHERE symbol = ANY($1) AND quantity + positions.incoming + positions.receivable > 0 GROUP BY 1, 2, 3`,
    [symbols],
  );
  return bySymbol(rows, ({ symbol }) => symbol);
}

/** The holders on a past eve: those of today, less what the ledger has booked since. */
export async function readPastRegister(sql: Sql, symbol: string, eve: number): Promise<Register> {
  const rows = await sql.query<Holding>(
    `SELECT $1::text AS symbol, holder, holdings.held, count(*) FROM (
       SELECT account, sum(shares)::bigint AS held FROM (
         SELECT account, quantity + incoming + receivable FROM positions WHERE symbol = $1
         UNION ALL
         SELECT account, -(${['SETTLED', 'INCOMING', 'RECEIVABLE'].map(net).join(' + ')}) FROM ledger
         WHERE id > (SELECT coalesce(max(last_entry), 0) FROM day_ends WHERE at <= $2)
           AND at >= $2 AND asset = $1) parts (account, shares)
       GROUP BY account) holdings JOIN accounts USING (account)
     WHERE holdings.held > 0 GROUP BY 2, 3`,
    [symbol, eve],
  );
  return new Map([[symbol, rows]]);
}

/** The holders that an action has entitled. Each has one entitlement of each kind. */
export async function readEntitled(sql: Sql, action: CorporateAction): Promise<Register> {
  const rows = await sql.query<Holding>(
    `SELECT $3::text AS symbol, holder, entitlements.held, count(DISTINCT account)
     FROM entitlements JOIN accounts USING (account)
     WHERE action = $1 AND applied_at = $2 AND status <> 'WITHDRAWN' GROUP BY 2, 3`,
    [action.id, action.appliedAt, action.symbol],
  );
  return new Map([[action.symbol, rows]]);
}

export interface Totals {
  holders: number;
  held: number;
  gross: number;
  tax: number;
  newShares: number;
  rightsShares: number;
}

export const NO_TOTALS: Totals = {
  holders: 0,
  held: 0,
  gross: 0,
  tax: 0,
  newShares: 0,
  rightsShares: 0,
};

function addTo(totals: Totals, { kind, quantity, gross, tax }: Amount, count: number): void {
  totals.gross += gross * count;
  totals.tax += tax * count;
  if (kind === 'SHARES' || kind === 'SPLIT') totals.newShares += quantity * count;
  if (kind === 'RIGHTS') totals.rightsShares += quantity * count;
}

export function totalsFor(
  terms: ActionTerms & Partial<Pick<CorporateAction, 'payout'>>,
  register: Register,
): Totals {
  const totals = { ...NO_TOTALS };
  for (const { holder, held, count } of register.get(terms.symbol) ?? []) {
    totals.holders += count;
    totals.held += held * count;
    const amounts = terms.payout
      ? [payoutAmount(terms.payout, { account: '', holder }, held)]
      : amountsFor(terms, { holder }, held);
    for (const amount of amounts) addTo(totals, amount, count);
  }
  return totals;
}

/** What a correction gives or takes in all, with new shares and rights at this price each. */
export function worthOfChange(before: Totals, after: Totals, price: number): number {
  const change = (name: keyof Totals) => Math.abs(after[name] - before[name]);
  return change('gross') + price * (change('newShares') + change('rightsShares'));
}

/** Beyond this the broker's sums would stop being exact. */
export function isTooLarge({ gross, newShares, rightsShares }: Totals): boolean {
  return Math.max(gross, newShares, rightsShares) > MAX_VALUE;
}

export async function grantedTotals(sql: Sql, { id, appliedAt }: CorporateAction): Promise<Totals> {
  const rows = await sql.query<Amount & { held: number; count: number }>(
    `SELECT kind, count(*), sum(held)::float8 AS held, sum(quantity)::float8 AS quantity,
       sum(gross)::float8 AS gross, sum(tax)::float8 AS tax
     FROM entitlements WHERE action = $1 AND applied_at = $2 AND status <> 'WITHDRAWN' GROUP BY kind`,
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
