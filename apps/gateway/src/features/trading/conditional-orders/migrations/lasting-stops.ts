import type { MigrationInterface, QueryRunner } from 'typeorm';

export class LastingStops1797724801220 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE conditional_orders ADD expires_at bigint;
      CREATE INDEX conditional_leaving ON conditional_orders (id)
        WHERE status = 'TRIGGERED' AND working IS NOT NULL;
      -- The watcher cancels these, and tells their accounts.
      UPDATE conditional_orders SET reason = 'ACCOUNT_CLOSED', wake_above = NULL, wake_below = NULL
      WHERE status = 'ARMED'
        AND EXISTS (SELECT FROM accounts WHERE account = conditional_orders.account AND closed_at IS NOT NULL);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX conditional_leaving;
      ALTER TABLE conditional_orders DROP expires_at;
    `);
  }
}
