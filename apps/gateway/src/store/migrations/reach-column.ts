import type { MigrationInterface, QueryRunner } from 'typeorm';

/** It is in the index, so the orders that a new one cannot meet are passed over without being read. */
export class ReachColumn1797724801230 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE live_keys ADD reach bigint NOT NULL DEFAULT 1000000000000000;
      UPDATE live_keys SET reach = CASE orders.side
          WHEN 'BUY' THEN greatest(price, amend_price) ELSE -least(price, amend_price) END
        FROM orders WHERE orders.id = live_keys.id AND orders.account = live_keys.account
          AND price IS NOT NULL;
      ALTER TABLE live_keys DROP CONSTRAINT live_keys_pkey,
        ADD PRIMARY KEY (account, symbol, side, id, reach);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE live_keys DROP reach;
      ALTER TABLE live_keys ADD PRIMARY KEY (account, symbol, side, id);
    `);
  }
}
