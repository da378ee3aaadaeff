import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CleanPointTables1797724800300 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE day_ends (
        day date PRIMARY KEY,
        at bigint NOT NULL,
        last_entry bigint NOT NULL
      );
      CREATE TABLE clean_point (
        id boolean PRIMARY KEY DEFAULT true CHECK (id),
        day date,
        fingerprint text
      );
      INSERT INTO clean_point DEFAULT VALUES;
      CREATE TABLE clean_sums (
        tally text COLLATE "C",
        subject text COLLATE "C",
        part text COLLATE "C",
        first numeric NOT NULL,
        second numeric NOT NULL,
        third numeric NOT NULL,
        PRIMARY KEY (tally, subject, part)
      ) WITH (fillfactor = 70);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE clean_sums, clean_point, day_ends');
  }
}
