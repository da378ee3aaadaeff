import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ImportApprovalColumn1797724801330 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE imports ADD approval bigint');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE imports DROP approval');
  }
}
