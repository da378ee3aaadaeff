import type { MigrationInterface, QueryRunner } from 'typeorm';

/** What a corrected final price owes each account, until a sweep has paid it. */
export class PriceCorrectionTables1797724800630 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE price_correction_dues (
        id bigserial PRIMARY KEY,
        account text COLLATE "C" NOT NULL,
        amount bigint NOT NULL,
        note text NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE price_correction_dues');
  }
}
