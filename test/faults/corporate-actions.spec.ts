import { eventually, ok, startLenh } from '../support/index.js';

const HOLDERS = 6000;
const at = (time) => ({ to: `2026-12-${time}:00+07:00` });

test('a dividend is granted and paid once, though lenh is killed in the middle of each', async () => {
  const instruments = [{ symbol: 'SSI', venue: 'HOSE', kind: 'STOCK', reference: 24_500 }];
  const lenh = await startLenh({ instruments });
  const rows = Array.from({ length: HOLDERS }, (_, index) => {
    return `001F${String(index).padStart(6, '0')},Client ${index},INDIVIDUAL,SSI,148`;
  });
  await ok(
    lenh.ops.post(
      '/v1/admin/accounts/import',
      ['account,name,holder,symbol,quantity', ...rows].join('\n'),
    ),
  );
  await ok(
    lenh.ops.post('/v1/admin/corporate-actions', {
      symbol: 'SSI',
      exDate: '2026-12-22',
      cash: { perShare: 1000, payDate: '2026-12-23' },
      shares: { ratio: '100:20', tradableOn: '2026-12-23' },
    }),
  );
  const count = async (table, where) =>
    Number((await lenh.sql(`SELECT count(*) FROM ${table} WHERE ${where}`))[0].count);

  /** The sweep stops at an account that another session has locked. */
  async function killHalfWay(time, isDone, meanwhile = async () => undefined) {
    const hold = `SELECT pg_sleep(120) FROM (SELECT FROM accounts WHERE account = '001F004000' FOR UPDATE) held`;
    const holding = lenh.sql(hold).catch(() => undefined);
    const holder = `wait_event = 'PgSleep' AND datname = current_database()`;
    await eventually(async () => (await count('pg_stat_activity', holder)) > 0);
    const moving = lenh.ops.post('/v1/admin/clock', at(time)).catch(() => undefined);
    await eventually(async () => (await count('entitlements', isDone)) >= HOLDERS / 2);
    await meanwhile();
    await lenh.kill();
    expect(await count('entitlements', isDone)).toBeLessThan(HOLDERS);
    await lenh.sql(`SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE ${holder}`);
    await Promise.all([holding, moving]);
    await lenh.restart();
    await ok(lenh.ops.post('/v1/admin/clock', at(time)));
  }

  const last = '001F005999';
  await killHalfWay('21T15:15', `kind = 'CASH'`, async () => {
    // Shares that move while the sweep is under way earn once, where they were at the close.
    await lenh.transfer(last, { symbol: 'SSI', quantity: -148 });
    await lenh.openAccount({ account: '001F999999', shares: { SSI: 148 } });
  });
  await lenh.clock(at('22T16:00').to);
  await killHalfWay('23T09:20', `kind = 'CASH' AND status = 'PAID'`);

  expect((await lenh.instrument('SSI')).reference).toBe(19_600);
  expect(await count('accounts', 'cash = 140600 AND receivable = 0')).toBe(HOLDERS);
  expect(await count('positions', 'quantity = 177')).toBe(HOLDERS - 1);
  expect(await count('entitlements', `account = '001F999999'`)).toBe(0);
  await lenh.expectReconciled();
});
