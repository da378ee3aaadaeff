import type { MigrationInterface, QueryRunner } from 'typeorm';

// A reference may have been edited, so it is no guide. A position that has not traded since the last
// marking stands at the price that was really used; failing that, the exchange's last one serves.
const LAST_SETTLEMENT_PRICES = `
  WITH marked AS (
    SELECT (to_timestamp((boundary - (NOT boundary_done)::int) / 1000.0) AT TIME ZONE 'UTC'
      + interval '7 hours' - interval '15:15')::date AS day FROM gateway_state),
  standing AS (
    SELECT it.symbol, min(it.basis / abs(it.net) / 10000) AS price
    FROM accounts, json_to_recordset(futures -> 'positions') it (symbol text, net bigint, basis bigint)
    WHERE futures IS NOT NULL AND it.net <> 0 AND NOT EXISTS (SELECT FROM trades, marked
      WHERE trades.account = accounts.account AND trades.symbol = it.symbol AND trades.day > marked.day)
    GROUP BY 1)
  UPDATE instruments SET settlement_price = coalesce(
    (SELECT price FROM standing WHERE standing.symbol = instruments.symbol AND price > 0),
    (SELECT totals.settlement_price FROM day_totals totals
     WHERE totals.symbol = instruments.symbol AND totals.settlement_price IS NOT NULL
     ORDER BY totals.day DESC LIMIT 1))
  WHERE kind IN ('INDEX_FUTURE', 'BOND_FUTURE')
`;

// Days under a halt were not counted. The days without a match are the nearest figure on file.
const HALTED_DAYS = `UPDATE instruments SET suspended_days = idle_days WHERE status = 'HALTED'`;

export class SettlementPrices1797724800101 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE instruments ADD settlement_price bigint');
    await runner.query(LAST_SETTLEMENT_PRICES);
    await runner.query(HALTED_DAYS);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('ALTER TABLE instruments DROP settlement_price');
  }
}
