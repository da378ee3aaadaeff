import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Nothing says who made the keys that exist, so each goes on counting as a person. */
export class MakerColumns1797724801310 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE api_keys ADD made_by bigint, ADD person json');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE api_keys DROP made_by, DROP person');
  }
}
