import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CorrectionColumns1797724801100 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE corporate_actions ADD last_entry bigint, ADD named_at json NOT NULL DEFAULT '{}',
        ADD skips_awaited boolean NOT NULL DEFAULT false, ADD correction json;
      UPDATE corporate_actions SET skips_awaited = true,
        last_entry = (SELECT last_entry FROM day_ends WHERE at = applied_at) WHERE status = 'APPLIED';
      UPDATE corporate_actions SET pending = replace(pending::text, 'REVOKE', 'RESTATE')::json
        WHERE pending::jsonb ? 'REVOKE';
      CREATE INDEX corporate_actions_renaming ON corporate_actions (id) WHERE rename IS NOT NULL;
      UPDATE entitlements SET cost = subscribed * (rights ->> 'price')::bigint
        FROM corporate_actions WHERE corporate_actions.id = action AND subscribed > 0;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX corporate_actions_renaming;
      ALTER TABLE corporate_actions DROP last_entry, DROP named_at, DROP skips_awaited, DROP correction;
    `);
  }
}
