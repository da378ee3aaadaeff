import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ActionTables1797724800702 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE corporate_actions (
        id bigint PRIMARY KEY,
        symbol text COLLATE "C" NOT NULL,
        ex_date date NOT NULL,
        cash json,
        shares json,
        rights json,
        split text,
        rename text,
        delist boolean NOT NULL,
        note text,
        payout json,
        status text NOT NULL,
        applied_at bigint,
        adjustment json,
        pending json NOT NULL
      );
      CREATE INDEX corporate_actions_by_date ON corporate_actions (ex_date, id);
      CREATE INDEX corporate_actions_of_symbol ON corporate_actions (symbol, applied_at);
      CREATE INDEX corporate_actions_open ON corporate_actions (id)
        WHERE status = 'SCHEDULED' OR pending::text <> '[]';
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE corporate_actions');
  }
}
