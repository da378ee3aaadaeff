import type { MigrationInterface, QueryRunner } from 'typeorm';

export class JournalRetention1797724800320 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE TABLE exchange_retention (shard integer PRIMARY KEY, days integer)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE exchange_retention');
  }
}
