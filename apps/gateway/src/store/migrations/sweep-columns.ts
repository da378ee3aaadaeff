import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The work that follows a boundary goes on beside requests, so it has a state of its own. */
export class SweepColumns1797724800040 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE gateway_state ADD queue text NOT NULL DEFAULT 'SENT',
        ADD accounts_swept boolean NOT NULL DEFAULT true;
      UPDATE gateway_state SET queue = 'SENDING', accounts_swept = false WHERE NOT boundary_done;
      CREATE INDEX orders_waiting_in ON orders (symbol) WHERE ticket IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX orders_waiting_in;
      ALTER TABLE gateway_state DROP queue, DROP accounts_swept;
    `);
  }
}
