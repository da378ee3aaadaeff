import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ApprovalTables1797724800620 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE approvals (
        id bigserial PRIMARY KEY,
        kind text NOT NULL,
        request json NOT NULL,
        subject text NOT NULL,
        account text,
        value float8 NOT NULL,
        status text NOT NULL,
        asked_by bigint NOT NULL,
        asked_at bigint NOT NULL,
        decided_by bigint,
        decided_at bigint,
        remark text,
        CHECK (status <> 'APPROVED' OR decided_by <> asked_by)
      );
      CREATE UNIQUE INDEX approvals_pending ON approvals (subject) WHERE status = 'PENDING';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE approvals');
  }
}
