import { isDeepStrictEqual } from 'node:util';
import { heldBy, openDesk } from '#broker';
import type { Sql } from '#platform';
import { loadRecords, noIds } from '../store/load.js';
import { Needs, type OrderKey } from '../store/needs.js';
import type { State } from '../writer/market-state.js';
import type { Discrepancy } from './audit.js';

const ORDERS_PER_READ = 2000;

/** Works out each live order's hold again from the rules. */
export async function* auditHolds(snapshot: Sql, state: State): AsyncIterable<Discrepancy> {
  for (let after: OrderKey | undefined = { account: '', id: 0 }; after;) {
    const keys: OrderKey[] = await snapshot.query<OrderKey>(
      `SELECT account, id FROM live_keys WHERE (account, id) > ($1, $2)
       ORDER BY account, id LIMIT ${ORDERS_PER_READ}`,
      [after.account, after.id],
    );
    const needs = new Needs();
    for (const { account, id } of keys) needs.order(account, id);
    const records = await loadRecords(snapshot, needs, Promise.resolve(state), undefined);
    const desk = openDesk(state.rulebook, records, state.now, noIds);
    for (const { account, id } of keys) {
      const order = desk.order(account, id);
      const [required, held] = [desk.holdFor(order, desk.originalOf(order)), heldBy(order)];
      if (isDeepStrictEqual(required, held)) continue;
      const subject = `${account} order ${id}`;
      yield { subject, expected: JSON.stringify(required), actual: JSON.stringify(held) };
    }
    after = keys.at(-1);
  }
}
