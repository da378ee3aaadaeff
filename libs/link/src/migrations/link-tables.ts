import type { MigrationInterface, QueryRunner } from 'typeorm';

export class LinkTables1797724800001 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // The two ends of a channel have a row each, so that neither waits for the other's lock.
    await runner.query(`
      CREATE TABLE link_senders (
        channel text PRIMARY KEY,
        sent bigint NOT NULL DEFAULT 0
      ) WITH (fillfactor = 10);
      CREATE TABLE link_receivers (
        channel text PRIMARY KEY,
        applied bigint NOT NULL DEFAULT 0,
        fault text
      ) WITH (fillfactor = 10);
      CREATE TABLE link_outbox (
        channel text NOT NULL,
        seq bigint NOT NULL,
        messages integer NOT NULL,
        created_at timestamptz NOT NULL DEFAULT clock_timestamp(),
        body text NOT NULL,
        PRIMARY KEY (channel, seq)
      );
      CREATE TABLE link_identity AS SELECT gen_random_uuid() AS id;
      ALTER TABLE link_outbox ALTER body SET STORAGE EXTERNAL;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE link_identity, link_outbox, link_receivers, link_senders');
  }
}
