import type { MigrationInterface, QueryRunner } from 'typeorm';

export class JournalEditions1797724800025 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // The default stays, for an exchange of the first edition that is still running.
    await runner.query('ALTER TABLE exchange_journal ADD edition integer NOT NULL DEFAULT 1');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE exchange_journal DROP edition');
  }
}
