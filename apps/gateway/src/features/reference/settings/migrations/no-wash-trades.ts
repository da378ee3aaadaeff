import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Any patch stored every setting, so a stored `ALLOW` is the old default more often than a choice. */
export class NoWashTrades1797724801210 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      UPDATE gateway_state SET settings = (settings::jsonb - 'selfTrade')::json
      WHERE settings ->> 'selfTrade' = 'ALLOW'
    `);
  }

  /** Without a stored value, each release has its own default. */
  down(): Promise<void> {
    return Promise.resolve();
  }
}
