import type { MigrationInterface, QueryRunner } from 'typeorm';

const WENT_BACK =
  'The database went back, and has lost commits that were confirmed. Orders, cancels, transfers, ' +
  'a kill switch or a revoked key from just before may be gone.';

/** Any process may be the first to notice a fork, and this must be done before the next order is taken. */
export class ForkTrigger1797724800070 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE FUNCTION note_fork() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        IF NEW.forks <> OLD.forks THEN
          -- Callers hold the ids of orders that may have been lost, so those are not given out again.
          PERFORM setval('order_ids', last_value + 10000000 * (NEW.forks - OLD.forks)) FROM order_ids;
        END IF;
        IF NEW.lost_at_fork IS DISTINCT FROM OLD.lost_at_fork THEN
          DELETE FROM incidents WHERE alarm = 'DATABASE_WENT_BACK';
          INSERT INTO incidents (alarm, detail, at)
            SELECT 'DATABASE_WENT_BACK', '${WENT_BACK}', clock_ms(state, wall_ms())
            FROM gateway_state state;
        END IF;
        RETURN NULL;
      END $$;
      CREATE TRIGGER note_fork AFTER UPDATE ON history FOR EACH ROW EXECUTE FUNCTION note_fork();
    `);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP FUNCTION note_fork CASCADE');
  }
}
