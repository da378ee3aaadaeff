import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * The ledger is on the order path, so its index by account holds only the lines of statements. That
 * leaves out over half of a trade's entries, and those of one batch and account share one key.
 */
export class BooksColumns1797724800600 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE trades ADD cost bigint;
      ALTER TABLE ledger ADD note text, ADD reference text, ADD cost bigint;
      CREATE INDEX ledger_of_account ON ledger (account COLLATE "C", at)
        WHERE source = 'SETTLED' OR target = 'SETTLED';
      CREATE INDEX ledger_by_reference ON ledger (account COLLATE "C", upper(reference))
        WHERE reference IS NOT NULL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX ledger_of_account;
      ALTER TABLE ledger DROP note, DROP reference, DROP cost;
      ALTER TABLE trades DROP cost;
    `);
  }
}
