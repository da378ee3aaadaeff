import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ConditionalTables1797724800910 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE conditional_orders (
        id bigint PRIMARY KEY,
        account text COLLATE "C" NOT NULL,
        kind text NOT NULL,
        symbol text COLLATE "C" NOT NULL,
        side text NOT NULL,
        quantity bigint NOT NULL,
        margin boolean NOT NULL,
        type text NOT NULL,
        price bigint,
        stop_price bigint,
        stop_when text,
        stop_order_price bigint,
        trail bigint,
        trail_ppm bigint,
        price_offset bigint,
        last_day date NOT NULL,
        status text NOT NULL,
        reason text,
        orders json NOT NULL,
        working bigint,
        filled bigint NOT NULL,
        sent_on date,
        touched_at bigint,
        wake_above bigint,
        wake_below bigint,
        seen bigint NOT NULL,
        created_at bigint NOT NULL,
        updated_at bigint NOT NULL
      );
      CREATE INDEX conditional_of_account ON conditional_orders (account, id);
      CREATE INDEX conditional_armed_of_account ON conditional_orders (account) WHERE status = 'ARMED';
      CREATE INDEX conditional_armed ON conditional_orders (id) WHERE status = 'ARMED';
      CREATE INDEX conditional_above ON conditional_orders (symbol, wake_above) WHERE wake_above IS NOT NULL;
      CREATE INDEX conditional_below ON conditional_orders (symbol, wake_below) WHERE wake_below IS NOT NULL;
      CREATE INDEX conditional_working ON conditional_orders (working) WHERE working IS NOT NULL;
      CREATE INDEX conditional_pressing ON conditional_orders (id)
        WHERE status = 'ARMED' AND (touched_at IS NOT NULL OR reason IS NOT NULL);

      -- For each shard, the report offset up to which every conditional order has seen the matches.
      CREATE TABLE watch_progress (shard int PRIMARY KEY, mark bigint NOT NULL);
      INSERT INTO watch_progress SELECT shard, mark FROM report_progress;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE conditional_orders, watch_progress');
  }
}
