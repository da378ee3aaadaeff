import type { MigrationInterface, QueryRunner } from 'typeorm';

export class LoadLogs1797724800100 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE instrument_loads (
        day date,
        symbol text COLLATE "C",
        rows json NOT NULL,
        room bigint,
        PRIMARY KEY (day, symbol)
      );
      CREATE INDEX instrument_changes_of_symbol ON instrument_changes ((change ->> 'symbol'));
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE instrument_loads; DROP INDEX instrument_changes_of_symbol');
  }
}
