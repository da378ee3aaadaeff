import type { MigrationInterface, QueryRunner } from 'typeorm';

export class EntitlementTables1797724800701 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE accounts ADD receivable bigint NOT NULL DEFAULT 0, ADD entitled_at bigint;
      ALTER TABLE positions ADD receivable bigint NOT NULL DEFAULT 0,
        ADD dividend_shares bigint NOT NULL DEFAULT 0;
      ALTER TABLE trades ADD dividend_shares bigint;
      CREATE TABLE entitlements (
        id bigserial,
        account text COLLATE "C",
        action bigint,
        applied_at bigint,
        kind text,
        status text NOT NULL,
        symbol text COLLATE "C" NOT NULL,
        held bigint NOT NULL,
        quantity bigint NOT NULL,
        subscribed bigint NOT NULL,
        due bigint NOT NULL,
        gross bigint NOT NULL,
        tax bigint NOT NULL,
        cost bigint NOT NULL,
        closed_at bigint,
        -- Granting the same thing twice is refused here too.
        PRIMARY KEY (account, applied_at, action, kind),
        CONSTRAINT entitlement_is_sound
          CHECK (subscribed BETWEEN 0 AND quantity AND due >= 0 AND tax BETWEEN 0 AND gross)
      );
      CREATE INDEX entitlements_outstanding ON entitlements (account)
        WHERE status IN ('OPEN', 'RECEIVABLE');
      CREATE INDEX entitlements_of_action ON entitlements (action);
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE entitlements;
      ALTER TABLE trades DROP dividend_shares;
      ALTER TABLE positions DROP receivable, DROP dividend_shares;
      ALTER TABLE accounts DROP receivable, DROP entitled_at;
    `);
  }
}
