import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The subjects of JWTs get rows here too, so keys are listed through an index of their own. */
export class CallerColumns1797724800420 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE api_keys ADD read_only boolean NOT NULL DEFAULT false, ADD expires_at bigint,
        ADD subject text;
      CREATE INDEX api_keys_issued ON api_keys (id) WHERE subject IS NULL;
      CREATE INDEX api_keys_of_subject ON api_keys (subject) WHERE subject IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE api_keys DROP read_only, DROP expires_at, DROP subject');
  }
}
