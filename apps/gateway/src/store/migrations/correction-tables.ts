import type { MigrationInterface, QueryRunner } from 'typeorm';

const TERMS = 'id, account, order_id, symbol, side, board, price, quantity, fee, tax';

/**
 * The exchange still counts a trade that is corrected, so `trades` stays as it is. Each correction
 * is a copy of one side: it takes the side `reverses` off the books, or else books it anew.
 */
const TRADES = `
  CREATE TABLE trade_corrections (
    seq bigint PRIMARY KEY DEFAULT nextval('trades_seq_seq'),
    id bigint NOT NULL,
    account text COLLATE "C" NOT NULL,
    order_id bigint NOT NULL,
    symbol text COLLATE "C" NOT NULL,
    side text COLLATE "C" NOT NULL,
    board text NOT NULL,
    price bigint NOT NULL,
    quantity bigint NOT NULL,
    fee bigint NOT NULL,
    tax bigint NOT NULL,
    cost bigint,
    dividend_shares bigint,
    day date NOT NULL,
    at bigint NOT NULL,
    mark bigint NOT NULL,
    kind text NOT NULL,
    reverses bigint UNIQUE,
    reason text NOT NULL,
    corrected_at bigint NOT NULL,
    CHECK ((reverses IS NULL) = (kind = 'MOVED_IN'))
  );
  CREATE INDEX corrections_of_account ON trade_corrections (account, seq);
  CREATE INDEX corrections_of_day ON trade_corrections (day, seq);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON trade_corrections
    EXECUTE FUNCTION refuse_change();

  CREATE TABLE restated_costs (seq bigint PRIMARY KEY, cost bigint NOT NULL);

  CREATE VIEW booked_trades AS
    SELECT seq, ${TERMS}, day, at, mark,
      coalesce((SELECT cost FROM restated_costs WHERE seq = sides.seq), cost) AS cost,
      coalesce((SELECT kind FROM trade_corrections WHERE reverses = sides.seq), kind) AS correction
    FROM (SELECT seq, ${TERMS}, day, at, mark, cost, NULL::text AS kind FROM trades
          UNION ALL
          SELECT seq, ${TERMS}, day, at, mark, cost, kind FROM trade_corrections) sides
    WHERE kind IS NULL OR kind = 'MOVED_IN';
`;

const TRANSFERS = `
  CREATE TABLE reversed_entries (entry bigint PRIMARY KEY, at bigint NOT NULL);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON reversed_entries
    EXECUTE FUNCTION refuse_change();
`;

/** An investor has one open account, so a closed one gives its tax code up. */
const CLOSING = `
  ALTER TABLE accounts ADD closed_at bigint, DROP CONSTRAINT accounts_tax_code_key;
  CREATE UNIQUE INDEX accounts_tax_code_key ON accounts (tax_code) WHERE closed_at IS NULL;
`;

export class CorrectionTables1797724800610 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [TRADES, TRANSFERS, CLOSING]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP VIEW booked_trades;
      DROP TABLE trade_corrections, restated_costs, reversed_entries;
      ALTER TABLE accounts DROP closed_at, ADD UNIQUE (tax_code);
    `);
  }
}
