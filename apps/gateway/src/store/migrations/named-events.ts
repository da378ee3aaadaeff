import type { MigrationInterface, QueryRunner } from 'typeorm';

const ROWS_PER_SLICE = 500;
const OF_ORDERS = ['order', 'put-through', 'advertisement'];

const ORDER = `id account symbol side type price quantity filled averagePrice status pending reason
  replaces replacedBy awaitingRelease hold channel tradingDay createdAt updatedAt cause margin forced`;

/** Each object's fields in their stored order, by the name of its event or of the field it is in. */
const FIELDS: Partial<Record<string, string>> = {
  order: ORDER,
  hold: 'cash shares',
  trade: 'id orderId account symbol side board price quantity fee tax at settlesOn',
  balance: 'account cash positions',
  cash: 'balance held available incoming receivable',
  position: 'symbol quantity held sellable incoming receivable',
};

/** For the fields that the first release did not have. */
const DEFAULTS: Partial<Record<string, unknown>> = { margin: false, forced: false, receivable: 0 };

interface Event {
  type: string;
  data: { id?: string };
}

function named(name: string, value: unknown): unknown {
  if (!Array.isArray(value)) return value === undefined ? DEFAULTS[name] : value;
  if (name === 'positions') return value.map((item) => named('position', item));
  const fields = FIELDS[name]?.split(/\s+/) ?? [];
  return Object.fromEntries(fields.map((field, at) => [field, named(field, value[at])]));
}

export function namedRow(text: string) {
  const events = (JSON.parse(text) as (Event | [string, unknown] | null)[]).map((it) =>
    Array.isArray(it) ? ({ type: it[0], data: named(...it) } as Event) : it,
  );
  const orders = events.flatMap((it) => (it && OF_ORDERS.includes(it.type) ? [it.data.id] : []));
  return { events: JSON.stringify(events), orders };
}

/** The common events were stored as their values alone. */
export class NamedEvents1797724801640 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE account_events ADD orders json NOT NULL DEFAULT '[]', ALTER orders SET STATISTICS 0;
      DECLARE packed CURSOR FOR SELECT account, last_event, events FROM account_events
    `);
    for (;;) {
      const rows = (await runner.query(`FETCH ${ROWS_PER_SLICE} FROM packed`)) as {
        events: string;
      }[];
      if (rows.length === 0) break;
      await runner.query(
        `UPDATE account_events it SET events = given.events, orders = given.orders
         FROM json_populate_recordset(NULL::account_events, $1) given
         WHERE it.account = given.account AND it.last_event = given.last_event`,
        [JSON.stringify(rows.map((row) => ({ ...row, ...namedRow(row.events) })))],
      );
    }
    await runner.query('CLOSE packed');
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Events cannot be packed again. Restore a backup.'));
  }
}
