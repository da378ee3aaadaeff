import {
  advanceConditional,
  type Conditional,
  type Desk,
  type BatchRecords,
  type Order,
} from '#broker';
import { Table, type Sql } from '#platform';
import { ORDERS } from '../../../store/client-tables.js';
import type { Needs } from '../../../store/needs.js';
import { needFunds } from '../orders/orders.service.js';

export const CONDITIONALS = new Table<Conditional>(
  'conditional_orders',
  {
    id: 'bigint',
    account: 'text',
    kind: 'text',
    symbol: 'text',
    side: 'text',
    quantity: 'bigint',
    margin: 'boolean',
    type: 'text',
    price: 'bigint',
    stopPrice: 'bigint',
    when: { type: 'text', name: 'stop_when' },
    stopOrderPrice: 'bigint',
    trail: 'bigint',
    trailPpm: 'bigint',
    offset: { type: 'bigint', name: 'price_offset' },
    until: { type: 'date', name: 'last_day' },
    expiresAt: 'bigint',
    status: 'text',
    reason: 'text',
    orders: 'json',
    working: 'bigint',
    filled: 'bigint',
    sentOn: 'date',
    touchedAt: 'bigint',
    wakeAbove: 'bigint',
    wakeBelow: 'bigint',
    seen: 'bigint',
    createdAt: 'bigint',
    updatedAt: 'bigint',
  },
  ['id'],
);

/** What never changes in a conditional order, and tells what it needs on a desk. */
export type ConditionalKey = Pick<Conditional, 'id' | 'account' | 'kind' | 'symbol' | 'side'>;

export const KEY = 'id, account, kind, symbol, side';

/** Stops whose order was last seen waiting at the broker. */
export const LEAVING = `status = 'TRIGGERED' AND working IS NOT NULL`;

const ON_DESKS = new WeakMap<BatchRecords, Map<number, Conditional>>();

/** A batch's conditional orders. Its jobs share them, so that each sees what the others did. */
export function conditionalsOn(records: BatchRecords): Map<number, Conditional> {
  const known = ON_DESKS.get(records) ?? new Map<number, Conditional>();
  ON_DESKS.set(records, known);
  return known;
}

async function loadWorkingOrders(sql: Sql, ids: number[], records: BatchRecords): Promise<void> {
  if (ids.length === 0) return;
  const orders = await sql.query<Order>(
    `WITH RECURSIVE chain AS (
       SELECT * FROM orders WHERE id = ANY($1)
       UNION ALL SELECT next.* FROM chain, LATERAL (SELECT * FROM orders WHERE id = chain.replaced_by OFFSET 0) next
     ) SELECT ${ORDERS.columns} FROM chain orders`,
    [ids],
  );
  for (const order of orders) records.addOrder(order);
}

async function take(sql: Sql, records: BatchRecords, rows: Conditional[]): Promise<void> {
  const known = conditionalsOn(records);
  for (const row of rows) if (!known.has(row.id)) known.set(row.id, row);
  const working = rows.flatMap((row) => row.working ?? []);
  await loadWorkingOrders(sql, working, records);
}

export function needEntry(needs: Needs, terms: Omit<ConditionalKey, 'id'>): Needs {
  // An id for its order, and one for the ticket of a cancel or for itself.
  const ids = terms.kind === 'OCO' || terms.kind === 'MULTI_DAY' ? 2 : 1;
  return needFunds(needs, terms).entry(terms.account, terms.symbol, terms.side).newIds(ids);
}

/** The lock on an account covers its conditional orders. */
export function needConditionals(needs: Needs, keys: readonly ConditionalKey[]): void {
  for (const key of keys) needEntry(needs, key);
  needs.also(async (sql, records) => take(sql, records, await CONDITIONALS.find(sql, keys)));
}

export function needArmedOf(needs: Needs, account: string): Needs {
  const armed = `FROM conditional_orders WHERE account = $1 AND status = 'ARMED'`;
  return needs.also(async (sql, records) =>
    take(sql, records, await CONDITIONALS.select(sql, armed, [account])),
  );
}

/** For an account that has just been closed, after `needArmedOf`. It gives the rows to store. */
export function endWithAccount(desk: Desk, account: string): Conditional[] {
  const own = [...conditionalsOn(desk.records).values()].filter((it) => it.account === account);
  for (const conditional of own) advanceConditional(desk, conditional);
  return own;
}
