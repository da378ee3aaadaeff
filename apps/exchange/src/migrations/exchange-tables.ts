import type { MigrationInterface, QueryRunner } from 'typeorm';

export class ExchangeTables1797724800002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // Large texts are stored as they are: compressing them costs more than the matching does.
    await runner.query(`
      CREATE TABLE exchange_leases (
        shard integer PRIMARY KEY,
        epoch bigint NOT NULL,
        expires_at bigint NOT NULL
      ) WITH (fillfactor = 10);
      CREATE TABLE exchange_journal (
        shard integer NOT NULL,
        seq bigint NOT NULL,
        epoch bigint NOT NULL,
        answers bigint NOT NULL,
        boards boolean NOT NULL,
        reports_hash text NOT NULL,
        batches text NOT NULL,
        PRIMARY KEY (shard, seq)
      );
      CREATE TABLE exchange_snapshots (
        shard integer NOT NULL,
        seq bigint NOT NULL,
        answers bigint NOT NULL,
        version integer NOT NULL,
        chunks integer NOT NULL,
        state text NOT NULL,
        PRIMARY KEY (shard, seq)
      );
      CREATE TABLE exchange_snapshot_orders (
        shard integer NOT NULL,
        seq bigint NOT NULL,
        chunk integer NOT NULL,
        orders text NOT NULL,
        PRIMARY KEY (shard, seq, chunk)
      );
      ALTER TABLE exchange_journal ALTER batches SET STORAGE EXTERNAL;
      ALTER TABLE exchange_snapshots ALTER state SET STORAGE EXTERNAL;
      ALTER TABLE exchange_snapshot_orders ALTER orders SET STORAGE EXTERNAL;
    `);
    // The lock makes a takeover wait for a write in flight, so the new writer's replay sees it.
    await runner.query(`
      CREATE FUNCTION exchange_fence(held_shard integer, held_epoch bigint) RETURNS bigint AS $$
      BEGIN
        PERFORM FROM exchange_leases WHERE shard = held_shard AND epoch = held_epoch FOR SHARE;
        IF NOT FOUND THEN
          RAISE 'Shard % has a newer writer than epoch %', held_shard, held_epoch
            USING ERRCODE = 'LN001';
        END IF;
        RETURN held_epoch;
      END $$ LANGUAGE plpgsql
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION exchange_fence;
      DROP TABLE exchange_snapshot_orders, exchange_snapshots, exchange_journal, exchange_leases;
    `);
  }
}
