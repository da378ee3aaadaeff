import type { MigrationInterface, QueryRunner } from 'typeorm';

/** An order that is open already counts from its next change on. */
export class ProceedsColumns1797724800210 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE accounts ADD most_proceeds bigint NOT NULL DEFAULT 0;
      ALTER TABLE orders ADD most_proceeds bigint NOT NULL DEFAULT 0;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE accounts DROP most_proceeds;
      ALTER TABLE orders DROP most_proceeds;
    `);
  }
}
