import type { MigrationInterface, QueryRunner } from 'typeorm';

export class IncidentTables1797724800030 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE incidents (
        id bigserial PRIMARY KEY,
        alarm text NOT NULL,
        work text,
        account text COLLATE "C",
        symbol text COLLATE "C",
        detail text NOT NULL,
        at bigint NOT NULL
      );
      CREATE UNIQUE INDEX incidents_once ON incidents
        (alarm, coalesce(work, ''), coalesce(account, ''), coalesce(symbol, ''));

      CREATE TABLE parked_reports (
        id bigserial PRIMARY KEY,
        account text COLLATE "C" NOT NULL,
        order_id bigint NOT NULL,
        report_offset bigint NOT NULL,
        report json NOT NULL
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE parked_reports, incidents');
  }
}
