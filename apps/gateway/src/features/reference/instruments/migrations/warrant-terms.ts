import type { MigrationInterface, QueryRunner } from 'typeorm';

export class WarrantTerms1797724800700 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE instruments
        ADD resting boolean NOT NULL DEFAULT false,
        ADD rolled_reference bigint,
        ADD closes json NOT NULL DEFAULT '[]',
        ADD strike bigint,
        ADD expiry date,
        ADD last_day date,
        ADD expired boolean NOT NULL DEFAULT false;
      -- The day's totals have the closes of days with a match. A share that had one on each of the
      -- last five days starts with those.
      UPDATE instruments SET closes = known.closes FROM (
        SELECT symbol, json_agg(close ORDER BY day) AS closes FROM day_totals
        WHERE day IN (SELECT DISTINCT day FROM day_totals ORDER BY day DESC LIMIT 5)
        GROUP BY symbol HAVING count(*) = 5) known
      WHERE known.symbol = instruments.symbol AND kind IN ('STOCK', 'FUND', 'ETF');
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE instruments DROP resting, DROP rolled_reference, DROP closes, DROP strike,
        DROP expiry, DROP last_day, DROP expired
    `);
  }
}
