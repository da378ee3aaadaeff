import type { MigrationInterface, QueryRunner } from 'typeorm';

const KEYS = `
  CREATE TABLE live_keys (
    id bigint,
    account text COLLATE "C",
    symbol text COLLATE "C",
    side text COLLATE "C"
  );
  INSERT INTO live_keys SELECT id, account, symbol, side FROM orders WHERE live;
  ALTER TABLE live_keys ADD PRIMARY KEY (account, symbol, side, id);
  CREATE INDEX live_keys_by_id ON live_keys (id);

  CREATE TABLE waiting_keys (
    ticket bigint,
    id bigint,
    account text COLLATE "C",
    symbol text COLLATE "C" NOT NULL
  );
  INSERT INTO waiting_keys SELECT ticket, id, account, symbol FROM orders WHERE ticket IS NOT NULL;
  ALTER TABLE waiting_keys ADD PRIMARY KEY (ticket, id, account);
  CREATE INDEX waiting_keys_of_symbol ON waiting_keys (symbol);

  DROP INDEX orders_live, orders_in_auction, orders_waiting, orders_waiting_in;
`;

const STATE = `type, price, quantity, channel, basis, day, status, pending, reason, filled,
  filled_value, fee_ppm, tax_ppm, fee, tax, hold_price, held_cash, held_shares, held_room,
  held_bought, held_value, most_proceeds, sent, auction, replaces, replaced_by, amend_quantity,
  amend_price, counterparty, initiator, advertisement, awaiting_release, release_requested_at, live,
  first_event, last_event, mark, created_at, updated_at`;

// The offset makes it a look-up by key, where a join might read every order there has ever been.
const ORDER_OF_KEY = 'FROM orders WHERE id = keys.id AND account = keys.account OFFSET 0';

// The keys are sorted first, so that a page of orders need not look up the rest.
const VIEWS = `
  CREATE VIEW live_orders AS
    SELECT * FROM (SELECT * FROM live_keys ORDER BY id) keys,
      LATERAL (SELECT ticket, ${STATE} ${ORDER_OF_KEY}) state
    WHERE live;
  CREATE VIEW waiting_orders AS
    SELECT * FROM (SELECT * FROM waiting_keys ORDER BY ticket, id) keys,
      LATERAL (SELECT side, ${STATE} ${ORDER_OF_KEY}) state;
`;

/**
 * When an indexed column changes, PostgreSQL enters the row anew in every index of its table, which
 * costs four times a plain update. So the live and the waiting orders are listed in tables of their own.
 */
export class OrderKeyTables1797724801000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(KEYS + VIEWS);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE live_keys, waiting_keys CASCADE;
      CREATE INDEX orders_live ON orders (account, id) WHERE live;
      CREATE INDEX orders_in_auction ON orders (account, symbol, side, auction)
        WHERE live AND auction IS NOT NULL;
      CREATE INDEX orders_waiting ON orders (ticket, id) WHERE ticket IS NOT NULL;
      CREATE INDEX orders_waiting_in ON orders (symbol) WHERE ticket IS NOT NULL;
    `);
  }
}
