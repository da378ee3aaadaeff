import type { MigrationInterface, QueryRunner } from 'typeorm';

export class StandingHalts1797724801200 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE instruments
        ADD halted_by_ops boolean NOT NULL DEFAULT false,
        ADD restricted boolean NOT NULL DEFAULT false;
      -- Who entered a halt was not kept, so it is left to ops to lift.
      UPDATE instruments
        SET halted_by_ops = status IN ('HALTED', 'SUSPENDED'), restricted = status = 'RESTRICTED'
        WHERE status <> 'NORMAL';
      ALTER TABLE instrument_changes ADD from_file boolean NOT NULL DEFAULT false;
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE instruments DROP halted_by_ops, DROP restricted;
      ALTER TABLE instrument_changes DROP from_file;
    `);
  }
}
