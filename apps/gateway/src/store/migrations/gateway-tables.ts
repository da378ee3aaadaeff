import type { MigrationInterface, QueryRunner } from 'typeorm';

const MARKET = `
  CREATE TABLE gateway_state (
    id boolean PRIMARY KEY DEFAULT true CHECK (id),
    version bigint NOT NULL DEFAULT 1,
    settings json NOT NULL,
    kill_switch json NOT NULL DEFAULT '{"engaged":false,"reason":null}',
    paused boolean NOT NULL DEFAULT false,
    clock_at float8,
    clock_anchor float8 NOT NULL,
    clock_speed float8 NOT NULL,
    boundary bigint NOT NULL,
    boundary_done boolean NOT NULL DEFAULT true
  ) WITH (fillfactor = 10);

  CREATE FUNCTION wall_ms() RETURNS float8 LANGUAGE sql VOLATILE
    AS 'SELECT extract(epoch FROM clock_timestamp())::float8 * 1000';

  -- Running gateways move the anchor several times a second. The cap makes a simulated clock
  -- stand still when none is running.
  CREATE FUNCTION clock_ms(state gateway_state, wall float8) RETURNS float8 LANGUAGE sql IMMUTABLE
    AS 'SELECT coalesce(state.clock_at
          + least(greatest(wall - state.clock_anchor, 0), 1000) * state.clock_speed, wall)';

  CREATE TABLE instruments (
    symbol text COLLATE "C" PRIMARY KEY,
    name text NOT NULL,
    venue text NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    reference bigint CHECK (reference > 0),
    published_ceiling bigint,
    published_floor bigint,
    first_day boolean NOT NULL,
    underlying text,
    ratio float8,
    reopening json,
    idle_days integer NOT NULL,
    suspended_days integer NOT NULL
  );
  CREATE TABLE instrument_changes (
    id bigserial PRIMARY KEY,
    effective date NOT NULL,
    change json NOT NULL
  );
  CREATE TABLE rooms (
    symbol text COLLATE "C" PRIMARY KEY,
    room bigint,
    in_flight bigint NOT NULL CHECK (in_flight >= 0),
    mark bigint NOT NULL
  ) WITH (fillfactor = 50);
  CREATE TABLE boards (
    symbol text COLLATE "C",
    lot text COLLATE "C",
    board json NOT NULL,
    mark bigint NOT NULL,
    PRIMARY KEY (symbol, lot)
  ) WITH (fillfactor = 50);
  CREATE TABLE day_totals (
    day date,
    symbol text COLLATE "C",
    close bigint NOT NULL,
    volume bigint NOT NULL,
    value float8 NOT NULL,
    PRIMARY KEY (day, symbol)
  );
  CREATE TABLE report_progress (
    shard integer PRIMARY KEY,
    answers bigint NOT NULL,
    time bigint NOT NULL,
    mark bigint NOT NULL
  ) WITH (fillfactor = 10);
  CREATE TABLE paused_commands (
    id bigserial PRIMARY KEY,
    shard integer NOT NULL,
    messages integer NOT NULL,
    batch json NOT NULL
  );
  CREATE TABLE statements (
    request bigint,
    mark bigint,
    symbols json NOT NULL,
    orders json NOT NULL,
    PRIMARY KEY (request, mark)
  );
`;

const CLIENTS = `
  -- Staff search for names without typing the accents.
  CREATE FUNCTION unaccented(words text) RETURNS text LANGUAGE sql IMMUTABLE
    AS $$ SELECT lower(translate(
            regexp_replace(normalize(words, NFD), '[\\u0300-\\u036f]', '', 'g'), 'Đđ', 'dd')) $$;

  CREATE TABLE accounts (
    account text COLLATE "C" PRIMARY KEY,
    name text NOT NULL,
    plain_name text GENERATED ALWAYS AS (unaccented(name)) STORED,
    holder text NOT NULL,
    tax_code text UNIQUE,
    fee_ppm integer NOT NULL,
    street boolean NOT NULL,
    suspended boolean NOT NULL,
    max_daily_value bigint,
    cash bigint NOT NULL,
    held bigint NOT NULL,
    unreleased bigint NOT NULL,
    incoming bigint NOT NULL,
    open_orders integer NOT NULL,
    day_value bigint NOT NULL,
    value_day date,
    last_event bigint NOT NULL,
    CONSTRAINT cash_covers_holds
      CHECK (cash >= held AND held >= unreleased AND unreleased >= 0 AND incoming >= 0)
  ) WITH (fillfactor = 50);
  CREATE TABLE positions (
    account text COLLATE "C",
    symbol text COLLATE "C",
    quantity bigint NOT NULL,
    held bigint NOT NULL,
    unreleased bigint NOT NULL,
    incoming bigint NOT NULL,
    average_cost float8 NOT NULL,
    unsettled json NOT NULL,
    PRIMARY KEY (account, symbol),
    CONSTRAINT shares_cover_holds
      CHECK (quantity >= held AND held >= unreleased AND unreleased >= 0 AND incoming >= 0)
  ) WITH (fillfactor = 70);

  CREATE SEQUENCE order_ids;
  CREATE TABLE orders (
    id bigint,
    account text COLLATE "C",
    symbol text COLLATE "C" NOT NULL,
    side text NOT NULL,
    type text NOT NULL,
    price bigint,
    quantity bigint NOT NULL,
    channel text NOT NULL,
    day date NOT NULL,
    status text NOT NULL,
    pending text,
    reason text,
    filled bigint NOT NULL,
    filled_value bigint NOT NULL,
    fee_ppm integer NOT NULL,
    tax_ppm integer NOT NULL,
    fee bigint NOT NULL,
    tax bigint NOT NULL,
    hold_price bigint NOT NULL,
    held_cash bigint NOT NULL,
    held_shares bigint NOT NULL,
    held_room bigint NOT NULL,
    held_value bigint NOT NULL,
    sent boolean NOT NULL,
    ticket bigint,
    auction text,
    replaces bigint,
    replaced_by bigint,
    amend_quantity bigint,
    amend_price bigint,
    counterparty text,
    initiator boolean NOT NULL,
    advertisement bigint,
    awaiting_release boolean NOT NULL,
    release_requested_at bigint,
    live boolean NOT NULL,
    first_event bigint NOT NULL,
    last_event bigint NOT NULL,
    mark bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    PRIMARY KEY (id, account),
    CONSTRAINT order_is_sound CHECK (filled <= quantity AND least(held_cash, held_shares, held_room) >= 0
      AND (live OR greatest(held_cash, held_shares, held_room) = 0))
  ) WITH (fillfactor = 50);
  CREATE INDEX orders_of_account ON orders (day, account, id);
  CREATE INDEX orders_of_day ON orders (day, id);
  CREATE INDEX orders_live ON orders (account, id) WHERE live;
  CREATE INDEX orders_waiting ON orders (ticket, id) WHERE ticket IS NOT NULL;
  CREATE INDEX orders_unreleased ON orders (id) WHERE awaiting_release;
  CREATE INDEX orders_in_auction ON orders (account, symbol, side, auction)
    WHERE live AND auction IS NOT NULL;
  CREATE INDEX orders_negotiated ON orders (day, type, id)
    WHERE type IN ('PUT_THROUGH', 'ADVERTISEMENT');

  CREATE TABLE trades (
    seq bigserial,
    id bigint NOT NULL,
    account text COLLATE "C" NOT NULL,
    order_id bigint NOT NULL,
    symbol text COLLATE "C" NOT NULL,
    side text COLLATE "C" NOT NULL,
    board text NOT NULL,
    price bigint NOT NULL,
    quantity bigint NOT NULL,
    fee bigint NOT NULL,
    tax bigint NOT NULL,
    day date NOT NULL,
    at bigint NOT NULL,
    mark bigint NOT NULL,
    -- One report makes one trade, so applying it twice is refused here too.
    PRIMARY KEY (mark, side)
  );
  CREATE INDEX trades_of_account ON trades (account, seq);
  CREATE INDEX trades_of_day ON trades (day, seq);
  CREATE INDEX trades_of_symbol ON trades (symbol, day, seq) WHERE side = 'BUY';

  CREATE TABLE ledger (
    id bigserial PRIMARY KEY,
    account text NOT NULL,
    asset text NOT NULL,
    source text NOT NULL,
    target text NOT NULL,
    amount bigint NOT NULL CHECK (amount > 0),
    reason text NOT NULL,
    trade_id bigint,
    at bigint NOT NULL
  );
  -- Compressing these rows costs more than writing them whole.
  CREATE TABLE account_events (
    account text COLLATE "C",
    last_event bigint,
    events text NOT NULL,
    PRIMARY KEY (account, last_event)
  ) WITH (toast_tuple_target = 8160);
`;

const ACCESS = `
  CREATE TABLE api_keys (
    id bigserial PRIMARY KEY,
    hash text NOT NULL UNIQUE,
    role text NOT NULL,
    name text NOT NULL,
    accounts json NOT NULL,
    orders_per_second integer,
    revoked boolean NOT NULL
  );
  CREATE UNLOGGED TABLE rate_buckets (
    key_id bigint PRIMARY KEY,
    tokens float8 NOT NULL,
    at float8 NOT NULL
  ) WITH (fillfactor = 50);
  CREATE TABLE stored_answers (
    key_id bigint,
    key text COLLATE "C",
    fingerprint text NOT NULL,
    status integer NOT NULL,
    body text NOT NULL,
    stored_at float8 NOT NULL,
    PRIMARY KEY (key_id, key)
  );
  CREATE INDEX stored_answers_by_age ON stored_answers USING brin (stored_at);

  CREATE TABLE audit (
    id bigserial PRIMARY KEY,
    at bigint NOT NULL,
    actor bigint NOT NULL,
    action text NOT NULL,
    account text COLLATE "C",
    order_id bigint,
    request text,
    status integer NOT NULL,
    code text
  );
  CREATE INDEX audit_of_account ON audit (account, id) WHERE account IS NOT NULL;
  CREATE INDEX audit_of_order ON audit (order_id) WHERE order_id IS NOT NULL;
  CREATE INDEX audit_of_actor ON audit (actor, id);

  CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql
    AS $$ BEGIN RAISE EXCEPTION '% is append-only', TG_TABLE_NAME; END $$;
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON audit
    EXECUTE FUNCTION refuse_change();
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger
    EXECUTE FUNCTION refuse_change();
`;

// A busy day grows these by a tenth again and again, and each time PostgreSQL samples them. With
// samples of the default size that was a quarter of all its work.
const SMALL_SAMPLES = `
  DO $$ DECLARE it record; BEGIN
    FOR it IN SELECT attrelid::regclass AS name, attname FROM pg_attribute WHERE attnum > 0
      AND attrelid = ANY ('{orders,trades,ledger,account_events,stored_answers,audit}'::regclass[])
    LOOP
      EXECUTE format('ALTER TABLE %s ALTER %I SET STATISTICS 10', it.name, it.attname);
    END LOOP;
  END $$;
`;

export class GatewayTables1797724800003 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statements of [MARKET, CLIENTS, ACCESS, SMALL_SAMPLES])
      await runner.query(statements);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP TABLE audit, stored_answers, rate_buckets, api_keys, account_events, ledger, trades,
        orders, positions, accounts, statements, paused_commands, report_progress, day_totals,
        boards, rooms, instrument_changes, instruments, gateway_state CASCADE;
      DROP SEQUENCE order_ids;
      DROP FUNCTION refuse_change, wall_ms, unaccented;
    `);
  }
}
