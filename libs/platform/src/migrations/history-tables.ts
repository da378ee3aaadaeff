import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = `
  CREATE TABLE history (
    only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    id uuid NOT NULL DEFAULT gen_random_uuid(),
    server text,
    lineage text,
    forks integer NOT NULL DEFAULT 0,
    -- The latest fork at which a commit is known to have been lost.
    lost_at_fork integer
  );
  INSERT INTO history DEFAULT VALUES;

  CREATE TABLE witnesses (
    process uuid,
    slot integer,
    commits bigint NOT NULL,
    seen_at timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (process, slot)
  ) WITH (fillfactor = 10);
`;

/** A promoted replica has a new timeline, and a restored dump has new tables. */
const LINEAGE = `
  CREATE FUNCTION history_lineage() RETURNS text LANGUAGE plpgsql AS $$
  DECLARE tables text := concat_ws(' ', 'history'::regclass::oid,
    (SELECT oid FROM pg_database WHERE datname = current_database()));
  BEGIN
    RETURN tables || ' ' || left(pg_walfile_name(pg_current_wal_lsn()), 8);
  EXCEPTION WHEN insufficient_privilege OR feature_not_supported THEN
    RETURN tables;
  END $$`;

const ENTER = `
  CREATE FUNCTION enter_history(who uuid, known bigint[], known_forks integer) RETURNS history
  LANGUAGE plpgsql AS $$
  DECLARE
    it history;
    this_server text := extract(epoch FROM pg_postmaster_start_time());
    this_lineage text := history_lineage();
    is_lost boolean := EXISTS (
      SELECT FROM unnest(known) WITH ORDINALITY k (commits, slot)
      LEFT JOIN witnesses w ON w.process = who AND w.slot = k.slot
      WHERE k.commits > coalesce(w.commits, 0));
  BEGIN
    SELECT * INTO it FROM history;
    IF it.server = this_server AND it.lineage = this_lineage AND NOT is_lost THEN RETURN it; END IF;

    SELECT * INTO it FROM history FOR UPDATE;
    -- Another process may have forked for the same loss already.
    IF it.lineage <> this_lineage OR (is_lost AND it.forks <= known_forks) THEN
      it.forks := greatest(it.forks, known_forks) + 1;
      it.id := gen_random_uuid();
    ELSIF it.server <> this_server THEN
      it.id := gen_random_uuid();
    END IF;
    UPDATE history SET id = it.id, forks = it.forks, server = this_server, lineage = this_lineage,
      lost_at_fork = CASE WHEN is_lost THEN it.forks ELSE lost_at_fork END RETURNING * INTO it;
    DELETE FROM witnesses WHERE seen_at < now() - interval '30 days';
    RETURN it;
  END $$`;

const WITNESS = `
  CREATE FUNCTION witness(who uuid, own_slot integer, known bigint, known_history uuid) RETURNS void
  LANGUAGE plpgsql AS $$
  BEGIN
    UPDATE witnesses SET commits = known + 1, seen_at = now()
      WHERE process = who AND slot = own_slot AND commits >= known;
    IF NOT FOUND AND known = 0 THEN INSERT INTO witnesses VALUES (who, own_slot, 1); END IF;
    IF NOT FOUND OR NOT EXISTS (SELECT FROM history WHERE id = known_history) THEN
      RAISE 'The database is not the one that this work was decided on' USING ERRCODE = 'LN002';
    END IF;
  END $$`;

export class HistoryTables1797724800060 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [TABLES, LINEAGE, ENTER, WITNESS]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP FUNCTION witness, enter_history, history_lineage;
      DROP TABLE witnesses, history;
    `);
  }
}
