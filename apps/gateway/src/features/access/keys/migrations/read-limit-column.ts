import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Keys that exist get their role's default. A gateway lists the revoked ones as it starts. */
export class ReadLimitColumn1797724800400 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE api_keys ADD reads_per_second integer;
      UPDATE api_keys SET reads_per_second = CASE role WHEN 'CLIENT' THEN 100 WHEN 'STAFF' THEN 500 END;
      CREATE INDEX api_keys_revoked ON api_keys (id) WHERE revoked;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX api_keys_revoked;
      ALTER TABLE api_keys DROP reads_per_second;
    `);
  }
}
