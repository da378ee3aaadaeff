import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * Margin is worked out over all of an account's positions and orders at once, so they are kept in
 * the account's own row: the lock and the read that every order needs anyway bring them along.
 */
export class FuturesColumns1797724800010 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE accounts ADD futures json, ADD CONSTRAINT collateral_or_debt CHECK (
        least((futures ->> 'collateral')::bigint, (futures ->> 'debt')::bigint) = 0);
      CREATE INDEX accounts_with_futures ON accounts (account) WHERE futures IS NOT NULL;
      ALTER TABLE instruments ADD initial_margin_ppm integer, ADD final_value bigint;
      ALTER TABLE day_totals ADD settlement_price bigint;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE accounts DROP futures;
      ALTER TABLE instruments DROP initial_margin_ppm, DROP final_value;
      ALTER TABLE day_totals DROP settlement_price;
    `);
  }
}
