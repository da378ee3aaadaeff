import type { MigrationInterface, QueryRunner } from 'typeorm';

/**
 * Every order rewrites its account's row, so names are indexed in a table that orders never touch.
 * Any part of a text is the start of one of its tails, and PostgreSQL's own text index finds words
 * by their start. So the index holds each tail, cut short, as a word. It needs no extension.
 */
const NAMES = `
  CREATE TABLE account_names (account text COLLATE "C" PRIMARY KEY, plain_name text NOT NULL);
  INSERT INTO account_names SELECT account, plain_name FROM accounts WHERE NOT street ORDER BY account;

  CREATE FUNCTION tails(account text, plain_name text) RETURNS tsvector
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 200
    AS $$ SELECT array_to_tsvector(
            ARRAY(SELECT substr(account, generate_series(1, length(account)), 5))
            || ARRAY(SELECT substr(plain_name, generate_series(1, length(plain_name)), 12))) $$;

  -- Every search reads the whole list of pending entries, so that is kept short.
  CREATE INDEX account_names_by_tail ON account_names USING gin (tails(account, plain_name))
    WITH (gin_pending_list_limit = 512);

  CREATE FUNCTION starting_with(part text) RETURNS tsquery LANGUAGE sql IMMUTABLE
    AS $$ SELECT ('''' || regexp_replace(nullif(part, ''), '[''\\\\]', '\\&\\&', 'g') || ''':*')::tsquery $$;
`;

/** An account becomes ours when it is opened, or when its number is taken over from the street. */
const KEEPING_UP = `
  CREATE FUNCTION list_name() RETURNS trigger LANGUAGE plpgsql
    AS $$ BEGIN
      INSERT INTO account_names VALUES (NEW.account, NEW.plain_name)
        ON CONFLICT (account) DO UPDATE SET plain_name = excluded.plain_name;
      RETURN NULL;
    END $$;
  CREATE TRIGGER list_name AFTER INSERT OR UPDATE OF name, street ON accounts
    FOR EACH ROW WHEN (NOT NEW.street) EXECUTE FUNCTION list_name();
`;

export class AccountNames1797724800410 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    // The trigger comes first: its lock keeps accounts from being opened while the table is filled.
    for (const statements of [KEEPING_UP, NAMES]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE account_names;
      DROP FUNCTION list_name, tails, starting_with CASCADE;
    `);
  }
}
