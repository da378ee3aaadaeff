import type { MigrationInterface, QueryRunner } from 'typeorm';

export class PruningTables1797724800310 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE pruned_events (
        account text COLLATE "C" PRIMARY KEY,
        through bigint NOT NULL
      ) WITH (fillfactor = 70);
      -- The last order that the pruning has passed.
      CREATE TABLE pruning_progress (
        id boolean PRIMARY KEY DEFAULT true CHECK (id),
        day date NOT NULL DEFAULT '1970-01-01',
        order_id bigint NOT NULL DEFAULT 0
      );
      INSERT INTO pruning_progress DEFAULT VALUES;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE pruning_progress, pruned_events');
  }
}
