import type { MigrationInterface, QueryRunner } from 'typeorm';

const DROP_VIEWS = 'DROP VIEW live_orders, waiting_orders';

/** Gives the view every column that `orders` now has. It is otherwise as in `order-key-tables.ts`. */
function createView(name: string, keys: string, order: string, condition: string): string {
  return `
    DO $$ BEGIN
      EXECUTE format(
        'CREATE VIEW ${name} AS SELECT * FROM (SELECT * FROM ${keys} ORDER BY ${order}) keys,
           LATERAL (SELECT %s FROM orders WHERE id = keys.id AND account = keys.account OFFSET 0) state
         ${condition}',
        (SELECT string_agg(quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
         WHERE attrelid = 'orders'::regclass AND attnum > 0 AND NOT attisdropped
           AND attname NOT IN (SELECT attname FROM pg_attribute WHERE attrelid = '${keys}'::regclass)));
    END $$`;
}

/** For any migration that changes the columns of `orders`. */
export async function alterOrders(runner: QueryRunner, change: string): Promise<void> {
  await runner.query(`
    ${DROP_VIEWS};
    ALTER TABLE orders ${change};
    ${createView('live_orders', 'live_keys', 'id', 'WHERE live')};
    ${createView('waiting_orders', 'waiting_keys', 'ticket, id', '')};
  `);
}

/** Earlier orders stay without a name. The audit trail has who entered them. */
export class EnteredByColumn1797724801300 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return alterOrders(runner, 'ADD entered_by text, ALTER entered_by SET STATISTICS 10');
  }

  down(runner: QueryRunner): Promise<void> {
    return alterOrders(runner, 'DROP entered_by');
  }
}
