import type { MigrationInterface, QueryRunner } from 'typeorm';

const TICKET = `SELECT ticket FROM orders
  WHERE id = (exposure ->> 'orderId')::bigint AND account = accounts.account AND NOT sent`;

const ORDERS = `
  SELECT coalesce(jsonb_agg(
      jsonb_build_object('lowest', exposure -> 'price', 'ticket', (${TICKET}), 'untaxed', false)
        || exposure ORDER BY place), '[]')
  FROM jsonb_array_elements(held -> 'orders') WITH ORDINALITY it (exposure, place)`;

const POSITIONS = `
  SELECT jsonb_agg(jsonb_set(held, '{orders}', (${ORDERS})) ORDER BY place)
  FROM jsonb_array_elements(futures::jsonb -> 'positions') WITH ORDINALITY it (held, place)`;

/** The first release stored only the id, side, quantity and price of an open futures order. */
export class ExposureFields1797724801630 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      UPDATE accounts SET futures = jsonb_set(futures::jsonb, '{positions}', (${POSITIONS}))
      WHERE futures IS NOT NULL AND futures::jsonb @? '$.positions[*].orders[*] ? (!exists(@.lowest))'
    `);
  }

  /** The added fields harm nothing. */
  async down(): Promise<void> {}
}
