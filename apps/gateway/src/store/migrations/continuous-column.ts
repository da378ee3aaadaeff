import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ContinuousColumn1797724800900 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE trades ADD continuous boolean');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE trades DROP continuous');
  }
}
