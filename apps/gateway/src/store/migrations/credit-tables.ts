import type { MigrationInterface, QueryRunner } from 'typeorm';

const SOUND = 'held >= unreleased AND unreleased >= 0 AND incoming >= 0';

export class CreditTables1797724800800 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      -- Orders may hold more than the cash of an account that can borrow the rest.
      ALTER TABLE accounts ADD credit json, DROP CONSTRAINT cash_covers_holds,
        ADD CONSTRAINT cash_covers_holds
          CHECK ((cash >= held OR (credit IS NOT NULL AND cash >= 0)) AND ${SOUND}) NOT VALID;
      ALTER TABLE orders ADD basis text, ADD held_bought bigint NOT NULL DEFAULT 0;
      ALTER TABLE gateway_state ADD margin_list json NOT NULL DEFAULT '[]';

      CREATE TABLE lending (symbol text COLLATE "C" PRIMARY KEY, lent bigint NOT NULL)
        WITH (fillfactor = 30);
      INSERT INTO lending VALUES ('', 0);

      -- An index on the credit itself would be written to by every order of such an account.
      ALTER TABLE accounts ADD has_credit boolean GENERATED ALWAYS AS (credit IS NOT NULL) STORED;
      CREATE INDEX accounts_with_credit ON accounts (account) WHERE has_credit;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE lending;
      ALTER TABLE gateway_state DROP margin_list;
      ALTER TABLE orders DROP basis, DROP held_bought;
      ALTER TABLE accounts DROP has_credit, DROP credit,
        ADD CONSTRAINT cash_covers_holds CHECK (cash >= held AND ${SOUND});
    `);
  }
}
