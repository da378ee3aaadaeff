import { DEFAULT_SETTINGS } from '#broker';
import { storedShards } from '#link';
import { MAX_CLOCK_SPEED, SetupError, type Database, type Sql } from '#platform';
import { windClock } from './day/clock.js';
import { createKey, hashKey } from './features/access/keys/key-store.js';
import { API_KEYS } from './store/access-tables.js';
import { OFFSETS_PER_SHARD } from './store/report-offsets.js';

export interface GatewaySetup {
  /** Counts on a new database only, where it defaults to the wall clock. */
  clock: 'wall' | number | undefined;
  speed: number | undefined;
  opsKey: string | undefined;
}

const SETUP_LOCK = 0x73657475;
const OPS_KEY = /^[\x21-\x7e]{16,200}$/;

async function initialise(sql: Sql, { clock = 'wall' }: GatewaySetup): Promise<void> {
  const start = clock === 'wall' ? null : clock;
  await sql.query(
    `INSERT INTO gateway_state (settings, clock_at, clock_anchor, clock_speed, boundary)
     VALUES ($1, $2, 'Infinity', 1, floor(coalesce($2, wall_ms())))`,
    [JSON.stringify(DEFAULT_SETTINGS), start],
  );
  await sql.query(
    `INSERT INTO report_progress (shard, answers, time, report_offset)
     SELECT shard, 0, 0, shard * ${OFFSETS_PER_SHARD} FROM generate_series(0, $1::int - 1) shard`,
    [await storedShards(sql)],
  );
}

/** Money must not move on a clock other than the one that the operator believes is running. */
function assertSameClock(simulated: boolean, { clock }: GatewaySetup): void {
  if (clock === undefined || simulated === (clock !== 'wall')) return;
  const stored = simulated ? 'a simulated clock' : 'the wall clock';
  throw new SetupError(`This database runs on ${stored}; --clock cannot change that.`);
}

/** A key given in the settings is added if it is new, which is also the way back from a lost one. */
async function ensureOpsKey(
  sql: Sql,
  isNew: boolean,
  given: string | undefined,
): Promise<string | null> {
  if (given === undefined)
    return isNew ? (await createKey(sql, { role: 'OPS', name: 'ops' })).key : null;
  const known = await sql.manager.existsBy(API_KEYS.entity, { hash: hashKey(given) });
  if (!known) await createKey(sql, { role: 'OPS', name: 'ops' }, given);
  return null;
}

/** Gives a migrated database its clock, settings and first key. Safe to run at every start. */
export function setUpGateway(
  database: Database,
  setup: GatewaySetup,
): Promise<{ isNew: boolean; generatedOpsKey: string | null }> {
  const { opsKey, speed } = setup;
  return database.transaction(async (transaction) => {
    if (opsKey !== undefined && !OPS_KEY.test(opsKey)) {
      throw new SetupError('LENH_OPS_KEY must be 16 to 200 ASCII characters, with no spaces.');
    }
    if (speed !== undefined && !(speed >= 0 && speed <= MAX_CLOCK_SPEED)) {
      throw new SetupError(`The clock's speed must be from 0 to ${MAX_CLOCK_SPEED}.`);
    }
    transaction.send(`SELECT pg_advisory_xact_lock(${SETUP_LOCK})`);
    const [stored] = await transaction.query<{ simulated: boolean }>(
      'SELECT clock_at IS NOT NULL AS simulated FROM gateway_state',
    );
    if (stored) assertSameClock(stored.simulated, setup);
    else await initialise(transaction, setup);
    if (speed !== undefined) await windClock(transaction, { speed });
    return { isNew: !stored, generatedOpsKey: await ensureOpsKey(transaction, !stored, opsKey) };
  });
}
