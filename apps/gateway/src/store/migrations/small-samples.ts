import type { MigrationInterface, QueryRunner } from 'typeorm';

const BUSY_TABLES = 'accounts,positions,orders,live_keys,waiting_keys,trades,ledger';

function setSamples(size: number): string {
  return `
    DO $$ DECLARE it record; BEGIN
      FOR it IN SELECT attrelid::regclass AS name, attname FROM pg_attribute
        WHERE attnum > 0 AND NOT attisdropped AND attrelid = ANY ('{${BUSY_TABLES}}'::regclass[])
      LOOP
        EXECUTE format('ALTER TABLE %s ALTER %I SET STATISTICS ${size}', it.name, it.attname);
      END LOOP;
    END $$`;
}

/** Long texts that no statement is planned by, and that are slow to sort. */
const UNSAMPLED = {
  accounts: ['name', 'plain_name'],
  account_events: ['events'],
  stored_answers: ['fingerprint', 'body'],
  audit: ['request'],
};

/** PostgreSQL samples a table for its most demanding column, so each new column needs this too. */
export class SmallSamples1797724801010 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(setSamples(10));
    for (const [table, columns] of Object.entries(UNSAMPLED)) {
      const changes = columns.map((column) => `ALTER ${column} SET STATISTICS 0`);
      await runner.query(`ALTER TABLE ${table} ${changes.join()}`);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(setSamples(-1));
  }
}
