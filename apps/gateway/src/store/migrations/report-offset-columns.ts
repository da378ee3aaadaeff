import type { MigrationInterface, QueryRunner } from 'typeorm';

const MARKET = ['rooms', 'boards', 'report_progress', 'watch_progress', 'statements'];
const TRADES = ['trades', 'trade_corrections', 'booked_trades'];
const ORDERS = ['orders', 'live_orders', 'waiting_orders'];

async function rename(runner: QueryRunner, from: string, to: string): Promise<void> {
  for (const table of [...MARKET, ...TRADES, ...ORDERS])
    await runner.query(`ALTER TABLE ${table} RENAME ${from} TO ${to}`);
}

export class ReportOffsetColumns1797724801610 implements MigrationInterface {
  up(runner: QueryRunner): Promise<void> {
    return rename(runner, 'mark', 'report_offset');
  }

  down(runner: QueryRunner): Promise<void> {
    return rename(runner, 'report_offset', 'mark');
  }
}
