import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * With no index on `awaiting_release`, an order that expires is rewritten within its page and adds
 * nothing to any index. Such orders are found among the live ones.
 */
export class UnreleasedIndex1797724800050 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('DROP INDEX orders_unreleased');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE INDEX orders_unreleased ON orders (id) WHERE awaiting_release');
  }
}
