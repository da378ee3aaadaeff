import type { MigrationInterface, QueryRunner } from 'typeorm';

export class DnseTables1797724800020 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE dnse_keys (
        key_id bigint PRIMARY KEY REFERENCES api_keys,
        api_key text NOT NULL UNIQUE,
        sealed bytea NOT NULL,
        -- The 30-second step of the last passcode that was accepted.
        used_step bigint NOT NULL DEFAULT 0,
        wrong_tries integer NOT NULL DEFAULT 0,
        locked_until float8 NOT NULL DEFAULT 0
      );

      -- Logged, or a crash would let the last minute's requests be replayed.
      CREATE TABLE dnse_nonces (
        key_id bigint,
        nonce uuid,
        signed_at float8 NOT NULL,
        PRIMARY KEY (key_id, nonce)
      );
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE dnse_nonces, dnse_keys');
  }
}
