import type { MigrationInterface, QueryRunner } from 'typeorm';

const TABLES = `
  CREATE TABLE imports (
    id bigserial PRIMARY KEY,
    actor bigint NOT NULL,
    action text NOT NULL,
    idempotency_key text,
    sha256 text NOT NULL,
    bytes bigint NOT NULL,
    dry_run boolean NOT NULL,
    mapping json NOT NULL,
    created_at bigint NOT NULL,
    touched_at float8 NOT NULL DEFAULT wall_ms(),
    status text NOT NULL DEFAULT 'READING',
    has_work boolean NOT NULL DEFAULT true,
    rows bigint NOT NULL DEFAULT 0,
    cursor text COLLATE "C" NOT NULL DEFAULT '',
    done bigint NOT NULL DEFAULT 0,
    last_opened text COLLATE "C" NOT NULL DEFAULT '',
    rows_opened bigint NOT NULL DEFAULT 0,
    reserves boolean NOT NULL,
    reading json,
    skipped json,
    findings json,
    refusal json,
    undo json,
    UNIQUE (actor, idempotency_key)
  ) WITH (fillfactor = 50);
  CREATE INDEX imports_with_work ON imports (id) WHERE has_work;

  CREATE TABLE import_rows (
    import_id bigint,
    account text COLLATE "C",
    row integer,
    tax_code text COLLATE "C",
    content text NOT NULL,
    PRIMARY KEY (import_id, account, row)
  );
  CREATE INDEX import_rows_by_tax_code ON import_rows (import_id, tax_code, row)
    WHERE tax_code IS NOT NULL;
`;

/**
 * An import keeps the numbers and tax codes that it has checked until it has opened them, so that
 * nothing can make it fail halfway. While it is being undone it keeps them all.
 */
const RESERVATIONS = `
  CREATE FUNCTION reserved_accounts(numbers text[], tax_codes text[])
    RETURNS TABLE (account text, tax_code text) LANGUAGE sql STABLE SET enable_seqscan = off
    AS $$ SELECT found.account, found.tax_code FROM imports, LATERAL (
            SELECT it.* FROM unnest(numbers) wanted, LATERAL (
              SELECT account, tax_code FROM import_rows
              WHERE import_id = imports.id AND account = wanted OFFSET 0) it
            UNION ALL
            SELECT it.* FROM unnest(tax_codes) wanted, LATERAL (
              SELECT account, tax_code FROM import_rows
              WHERE import_id = imports.id AND tax_code = wanted OFFSET 0) it) found
          WHERE has_work AND reserves AND status <> 'READING' AND CASE status
            WHEN 'CHECKING' THEN found.account <= cursor
            WHEN 'OPENING' THEN found.account > last_opened
            ELSE true END $$;
`;

export class ImportTables1797724800510 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [TABLES, RESERVATIONS]) await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP FUNCTION reserved_accounts; DROP TABLE import_rows, imports');
  }
}
