import type { MigrationInterface, QueryRunner } from 'typeorm';

const TERMS = 'id, account, order_id, symbol, side, board, price, quantity, fee';
const SIDES = (columns: string) => `
  FROM (SELECT seq, ${TERMS}, ${columns}, NULL::text AS kind FROM trades
        UNION ALL SELECT seq, ${TERMS}, ${columns}, kind FROM trade_corrections) sides`;
const CORRECTION = `coalesce((SELECT kind FROM trade_corrections WHERE reverses = sides.seq), kind)`;
const restated = (column: string) => `coalesce(CASE side WHEN 'SELL' THEN
  (SELECT ${column} FROM restated_sales WHERE (account, id) = (sides.account, sides.id)) END, ${column})`;

/** A sale is named by its account and id, as one of the same batch has no `seq` yet. */
const SALES = `
  CREATE TABLE restated_sales (
    account text COLLATE "C",
    id bigint,
    cost bigint,
    tax bigint NOT NULL,
    dividend_shares bigint NOT NULL,
    PRIMARY KEY (account, id)
  );
  INSERT INTO restated_sales
    SELECT DISTINCT ON (account, id) account, id, restated_costs.cost, tax, coalesce(dividend_shares, 0)
    ${SIDES('tax, dividend_shares')} JOIN restated_costs USING (seq)
    WHERE coalesce(${CORRECTION}, 'MOVED_IN') = 'MOVED_IN' ORDER BY account, id, seq DESC;
  CREATE OR REPLACE VIEW booked_trades AS
    SELECT seq, ${TERMS}, ${restated('tax')} AS tax, day, at, mark, ${restated('cost')} AS cost,
      ${CORRECTION} AS correction, nullif(${restated('dividend_shares')}, 0) AS dividend_shares
    ${SIDES('tax, day, at, mark, cost, dividend_shares')} WHERE kind IS NULL OR kind = 'MOVED_IN';
  DROP TABLE restated_costs;
`;

/** No entry of a trade is in the new index, so the order path does not pay for it. */
const TRANSFERS = `
  ALTER TABLE ledger ADD action bigint, ALTER action SET STATISTICS 10;
  CREATE INDEX ledger_of_holding ON ledger (account COLLATE "C", asset COLLATE "C")
    WHERE asset <> 'dong' AND reason IN ('TRANSFER', 'BUY_IN', 'RIGHTS', 'NEW_SHARES');
  CREATE TABLE restated_transfers (
    entry bigint PRIMARY KEY,
    account text COLLATE "C" NOT NULL,
    cost bigint NOT NULL
  );
  CREATE INDEX restated_transfers_of_account ON restated_transfers (account);
`;

/**
 * Earlier releases restated by other rules, so each holding goes on from where they left it. One
 * that a sweep is on its way to cannot, and is worked out from its beginning.
 */
const OPENINGS = `
  CREATE TABLE checked_holdings (account text COLLATE "C" PRIMARY KEY, last_seq bigint NOT NULL, opening json NOT NULL);
  CREATE TABLE opening_holdings (
    account text COLLATE "C",
    symbol text COLLATE "C",
    last_entry bigint NOT NULL,
    at bigint NOT NULL,
    boundary bigint NOT NULL,
    shares json NOT NULL,
    entitlements json NOT NULL,
    PRIMARY KEY (account, symbol)
  );
  INSERT INTO opening_holdings
    SELECT account, symbol, (SELECT coalesce(max(id), 0) FROM ledger),
      greatest((SELECT boundary FROM gateway_state), (SELECT at FROM ledger ORDER BY id DESC LIMIT 1), 0),
      coalesce((SELECT boundary - (NOT boundary_done)::int FROM gateway_state), 0),
      json_build_object('symbol', symbol, 'quantity', quantity, 'incoming', incoming, 'receivable', receivable,
        'dividendShares', dividend_shares, 'averageCost', average_cost, 'unsettled', unsettled),
      (SELECT coalesce(json_agg(it), '[]') FROM (
         SELECT account, action, applied_at AS "appliedAt", kind, status, symbol, held, quantity, subscribed,
           due, gross, tax, cost, closed_at AS "closedAt"
         FROM entitlements WHERE (account, symbol) = (positions.account, positions.symbol)
           AND status IN ('OPEN', 'RECEIVABLE') ORDER BY id) it)
    FROM positions WHERE symbol NOT IN (
      SELECT name FROM corporate_actions, unnest(ARRAY[symbol, coalesce(rename, symbol)]) name
      WHERE pending::jsonb ?| ARRAY['GRANT', 'RESTATE']);
`;

/**
 * Release 0036b03 did not store what transferred shares had cost. A holding's cost is what its buys
 * left in it, and that price for each transferred share that is left, so the price can be solved for.
 */
const OLDEST_COSTS = `
  CREATE FUNCTION pg_temp.take(state float8[], quantity float8, cost float8, unpriced float8)
  RETURNS float8[] LANGUAGE sql IMMUTABLE AS $$
    SELECT CASE WHEN cost IS NOT NULL THEN ARRAY[state[1] + quantity, state[2] + cost, state[3] + unpriced]
      ELSE ARRAY[state[1] + quantity, state[2] * kept, state[3] * kept] END
    FROM (SELECT greatest(0, 1 + quantity / greatest(state[1], 1))) it (kept) $$;
  CREATE AGGREGATE pg_temp.holding(float8, float8, float8)
    (sfunc = pg_temp.take, stype = float8[], initcond = '{0,0,0}');

  WITH unpriced AS (
    SELECT id, account COLLATE "C", asset COLLATE "C" AS symbol, amount FROM ledger
    WHERE reason = 'TRANSFER' AND asset <> 'dong' AND source = 'OUTSIDE' AND cost IS NULL),
  entries AS (
    SELECT id, account COLLATE "C", asset COLLATE "C" AS symbol, trade_id, reason, source, target, cost,
      CASE WHEN source IN ('OUTSIDE', 'CLEARING', 'ISSUER') THEN amount ELSE -amount END AS gained
    FROM ledger WHERE (account COLLATE "C", asset COLLATE "C") IN (SELECT account, symbol FROM unpriced)
      AND ARRAY[source, target] && ARRAY['OUTSIDE', 'CLEARING', 'ISSUER'] AND reason <> 'ANNULMENT'),
  sums AS (
    SELECT it.account, it.symbol, pg_temp.holding(gained,
        CASE WHEN 'ISSUER' IN (source, target) THEN 0
          WHEN gained > 0 THEN coalesce(price * quantity + fee, it.cost, 0) END,
        CASE WHEN source = 'OUTSIDE' AND it.cost IS NULL THEN gained ELSE 0 END ORDER BY it.id) AS state
    FROM entries it LEFT JOIN booked_trades trade
      ON (trade.account, trade.id) = (it.account, trade_id) AND (side = 'BUY') = (gained > 0)
        AND coalesce(correction, 'MOVED_IN') = 'MOVED_IN'
    WHERE trade_id IS NULL OR trade.id IS NOT NULL GROUP BY 1, 2)
  INSERT INTO restated_transfers
    SELECT id, account, round(amount * CASE WHEN state[3] > 0.000001
      THEN least(1e9, greatest(0, average_cost * state[1] - state[2]) / state[3]) ELSE average_cost END)
    FROM unpriced JOIN sums USING (account, symbol) JOIN positions USING (account, symbol);

  DROP AGGREGATE pg_temp.holding(float8, float8, float8);
  DROP FUNCTION pg_temp.take;
`;

export class HistoryTables1797724801110 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const sql of [SALES, TRANSFERS, OPENINGS, OLDEST_COSTS]) await runner.query(sql);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE restated_costs (seq bigint PRIMARY KEY, cost bigint NOT NULL);
      INSERT INTO restated_costs SELECT seq, it.cost FROM booked_trades it
        JOIN restated_sales USING (account, id) WHERE side = 'SELL' AND it.cost IS NOT NULL;
      DROP VIEW booked_trades;
      CREATE VIEW booked_trades AS
        SELECT seq, ${TERMS}, tax, day, at, mark,
          coalesce((SELECT cost FROM restated_costs WHERE seq = sides.seq), cost) AS cost,
          ${CORRECTION} AS correction
        ${SIDES('tax, day, at, mark, cost')} WHERE kind IS NULL OR kind = 'MOVED_IN';
      DROP TABLE restated_sales, restated_transfers, opening_holdings, checked_holdings;
      DROP INDEX ledger_of_holding;
      ALTER TABLE ledger DROP action;
    `);
  }
}
