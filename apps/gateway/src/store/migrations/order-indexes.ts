import type { MigrationInterface, QueryRunner } from 'typeorm';

// Before a bell the planner expects no such orders, and would as soon read a whole index as look
// one up. So the two that sweeps walk serve only statements that say `id > 0` or `ticket >= 0`.
const INDEXES = `
  CREATE INDEX orders_live ON orders (account, symbol, side, (coalesce(CASE side
      WHEN 'BUY' THEN greatest(price, amend_price) ELSE -least(price, amend_price) END, 1000000000000000)))
    WHERE live;
  CREATE INDEX orders_live_by_id ON orders (id) WHERE live AND id > 0;
  CREATE INDEX orders_waiting ON orders (symbol) WHERE ticket IS NOT NULL;
  CREATE INDEX orders_waiting_by_ticket ON orders (ticket, id) WHERE ticket >= 0;
`;

export class OrderIndexes1797724801650 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`DROP TABLE live_keys, waiting_keys CASCADE; ${INDEXES}`);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('The key tables cannot be made again. Restore a backup.'));
  }
}
