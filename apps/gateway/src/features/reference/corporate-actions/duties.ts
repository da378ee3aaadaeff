import {
  dueActions,
  grant,
  grantedAt,
  pay,
  type BatchRecords,
  type CorporateAction,
  type DueAction,
  type Entitlement,
} from '#broker';
import { formatInstant } from '#market';
import type { Sql } from '#platform';
import { LIVE_ORDERS, POSITIONS } from '../../../store/client-tables.js';
import type { Duty, Reference } from '../../../writer/duty.js';
import { ENTITLEMENTS, OUTSTANDING } from './entitlement-table.js';
import { openActions } from './tables.js';

export const PAYING = 'Paying entitlements';

/** Each boundary's has a name of its own, as no later one does that work again. */
export function grantingName(at: number): string {
  return `Granting the entitlements of ${formatInstant(at)}`;
}

function literals(symbols: string[]): string {
  return `ARRAY[${symbols.map((symbol) => `'${symbol.replaceAll("'", "''")}'`).join()}]::text[]`;
}

async function loadPositions(
  sql: Sql,
  accounts: string[],
  symbols: string[],
  records: BatchRecords,
) {
  const positions = await POSITIONS.select(
    sql,
    'FROM positions WHERE account = ANY($1) AND symbol = ANY($2)',
    [accounts, symbols],
  );
  for (const position of positions) records.addPosition(position);
}

async function loadSells(sql: Sql, accounts: string[], symbols: string[], records: BatchRecords) {
  if (symbols.length === 0) return;
  const orders = await LIVE_ORDERS.select(
    sql,
    `FROM live_orders WHERE account = ANY($1) AND side = 'SELL' AND symbol = ANY($2) ORDER BY id`,
    [accounts, symbols],
  );
  for (const order of orders) records.addOrder(order);
}

/** Gives them as they are on the desk. The parameters of `where` start at `$2`. */
async function loadEntitlements(
  sql: Sql,
  accounts: string[],
  { where, values }: { where: string; values: unknown[] },
  records: BatchRecords,
): Promise<Entitlement[]> {
  const rows = await ENTITLEMENTS.select(
    sql,
    `FROM entitlements WHERE account = ANY($1) AND ${where}`,
    [accounts, ...values],
  );
  return rows.map((row) => records.addEntitlement(row));
}

function granting(at: number, actions: CorporateAction[], open: readonly CorporateAction[]): Duty {
  const byId = new Map(open.map((it) => [it.id, it]));
  const symbolsOf = (them: CorporateAction[]) => them.map(({ symbol }) => symbol);
  const renames = actions.filter((it) => it.rename !== null);
  const converted = symbolsOf(actions.filter((it) => it.split ?? it.rename ?? it.payout));
  const touched = [...symbolsOf(actions), ...renames.flatMap((it) => it.rename ?? [])];
  // Someone who has sold every share may still have rights, which a rename carries over.
  const where = `symbol = ANY(${literals(symbolsOf(actions))})
    AND (quantity + incoming + receivable > 0 OR symbol = ANY(${literals(symbolsOf(renames))}))`;
  return {
    name: grantingName(at),
    concerns: { from: 'positions', where },
    async load(sql, numbers, records) {
      const accounts = numbers.filter((it) => records.accounts.get(it)?.entitledAt !== at);
      if (accounts.length === 0) return;
      const granted = { where: 'applied_at = $2', values: [at] };
      const awaited = { where: `${OUTSTANDING} AND symbol = ANY($2)`, values: [touched] };
      await Promise.all([
        loadPositions(sql, accounts, touched, records),
        loadSells(sql, accounts, converted, records),
        loadEntitlements(sql, accounts, granted, records),
        loadEntitlements(sql, accounts, awaited, records),
      ]);
    },
    apply(desk) {
      for (const account of desk.records.accounts.values()) grant(desk, account, actions, at, byId);
    },
  };
}

function paying(due: Map<number, DueAction>): Duty {
  const where = `${OUTSTANDING} AND action IN (${[...due.keys()].join()})`;
  return {
    name: PAYING,
    concerns: { from: 'entitlements', where },
    async load(sql, accounts, records) {
      const found = await loadEntitlements(sql, accounts, { where, values: [] }, records);
      const symbols = new Set(found.filter((it) => it.due > 0).map(({ symbol }) => symbol));
      if (symbols.size > 0) await loadPositions(sql, accounts, [...symbols], records);
    },
    apply: (desk) => pay(desk, due),
  };
}

/** Granting comes first, as it does when a holding's history is played again. */
export function actionDutiesAt(at: number, reference: Reference): Duty[] {
  const actions = openActions(reference);
  const granted = grantedAt(actions, at);
  const due = dueActions(actions, { calendar: reference.rulebook.calendar, now: at });
  return [
    ...(granted.length > 0 ? [granting(at, granted, actions)] : []),
    ...(due.size > 0 ? [paying(due)] : []),
  ];
}
