import { csv } from '../../libs/files/test/samples.js';
import { eventually, ok, startLenh } from '../support/index.js';
import { openSession } from '../support/locks.js';

const ACCOUNTS = 8000;

/** A pass that has done its first slice goes no further while the lock of its name is held. */
const GATE = `
  CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS
    'BEGIN PERFORM pg_advisory_xact_lock_shared(7, hashtext(OLD.status)); RETURN NEW; END';
  CREATE TRIGGER gate BEFORE UPDATE ON imports FOR EACH ROW WHEN (OLD.done > 0) EXECUTE FUNCTION gate()`;
const AT_THE_GATE =
  'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))';

let lenh;
let keeper;
beforeAll(async () => {
  lenh = await startLenh({
    instruments: [{ symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 27_500 }],
  });
  keeper = await openSession(lenh.databaseUrl);
  await keeper.query(GATE);
});
afterEach(() => lenh.expectReconciled());

function send(route, first, key, length = ACCOUNTS) {
  const lines = Array.from({ length }, (_, at) => `001F${first + at},Lê An,CN,1000,HPG,100`);
  const headers = { 'content-type': 'text/csv', 'idempotency-key': key };
  return lenh.ops.post(
    `/v1/admin/${route}`,
    csv('account,name,holder,cash,symbol,quantity', ...lines),
    headers,
  );
}

async function until(isWanted) {
  for (;;) {
    const job = (await lenh.ops.all('/v1/admin/imports')).at(-1);
    if (job && isWanted(job)) return job;
  }
}

function holdIn(status) {
  return keeper.query('SELECT pg_advisory_lock(7, hashtext($1))', [status]);
}

async function crashIn(status) {
  await eventually(async () => (await keeper.query(AT_THE_GATE)).rowCount, 60_000);
  expect((await lenh.ops.all('/v1/admin/imports')).at(-1)).toMatchObject({ status, ended: false });
  await lenh.kill();
  expect(await lenh.sql('SELECT status FROM imports ORDER BY id DESC LIMIT 1')).toEqual([
    { status },
  ]);
  await keeper.query('SELECT pg_advisory_unlock(7, hashtext($1))', [status]);
  await lenh.restart();
}

async function books() {
  const [row] = await lenh.sql(
    `SELECT count(*)::int AS accounts, coalesce(sum(cash), 0)::int AS cash,
       (SELECT count(*)::int FROM account_names) AS names FROM accounts WHERE NOT street`,
  );
  return row;
}

test('an import and its undoing each finish once, through crashes and the end of a day', async () => {
  for (const status of ['CHECKING', 'OPENING', 'UNDOING']) await holdIn(status);
  const unanswered = send('accounts/import', 100_000, 'first').catch(() => null);
  await crashIn('CHECKING');
  await crashIn('OPENING');
  await ok(lenh.ops.post('/v1/admin/clock', { to: '2026-12-22T09:20:00+07:00' }));
  expect(await unanswered).toBeNull();
  const { id, imported } = await ok(send('accounts/import', 100_000, 'first'));
  expect([imported, await books()]).toEqual([
    ACCOUNTS,
    { accounts: ACCOUNTS, cash: ACCOUNTS * 1000, names: ACCOUNTS },
  ]);
  await lenh.expectReconciled();

  await ok(lenh.ops.post(`/v1/admin/imports/${id}/undo?wait=false`));
  await crashIn('UNDOING');
  expect((await until(({ ended }) => ended)).status).toBe('UNDONE');
  expect(await books()).toEqual({ accounts: 0, cash: 0, names: 0 });
  await eventually(async () => (await lenh.sql('SELECT FROM import_rows LIMIT 1')).length === 0);
});

test('a file that was lost with its gateway opens nothing, and can be sent again', async () => {
  await holdIn('READING');
  await ok(send('imports', 200_000, 'second', 100_000));
  await crashIn('READING');
  await lenh.sql(`UPDATE imports SET touched_at = touched_at - 60000 WHERE status = 'READING'`);
  expect(await until(({ ended }) => ended)).toMatchObject({
    status: 'REFUSED',
    problem: { status: 503 },
  });
  expect((await books()).accounts).toBe(0);
  expect((await ok(send('accounts/import', 200_000, 'third'))).imported).toBe(ACCOUNTS);
});

test('a night leaves an account with collateral unused', async () => {
  const bytes = csv(
    'account,name,holder,futures,collateral',
    '001F400000,Lotus Fund,TC,true,900000000',
  );
  const { id } = await ok(
    lenh.ops.post('/v1/admin/accounts/import', bytes, { 'content-type': 'text/csv' }),
  );
  await ok(lenh.ops.post('/v1/admin/clock', { to: '2026-12-23T09:20:00+07:00' }));
  expect((await ok(lenh.ops.post(`/v1/admin/imports/${id}/undo`))).status).toBe('UNDONE');
});
