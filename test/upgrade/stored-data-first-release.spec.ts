import { ok, sql, startLenh } from '../support/index.js';
import { recordOf } from './releases.js';
import { restore } from './restore.js';

test('an order that was placed and cancelled in one pause stays until the link resumes', async () => {
  const stored = recordOf('0.1.0', 'lunch');
  const { id, account, symbol } = stored.named.pending;
  const databaseUrl = await restore(stored);
  const batch = { at: 0, commands: [{ do: 'CANCEL', id: Number(id), account, symbol }] };
  await sql(
    databaseUrl,
    `UPDATE orders SET pending = 'CANCEL' WHERE id = ${id};
     INSERT INTO paused_commands (shard, messages, batch) VALUES (0, 1, '${JSON.stringify(batch)}')`,
  );
  const lenh = await startLenh({ databaseUrl, env: stored.env });
  const order = () => ok(lenh.ops.get(`/v1/accounts/${account}/orders/${id}`));
  await lenh.clock('13:00');
  await lenh.flush();
  expect(await order()).toMatchObject({ status: 'PENDING_NEW', pending: 'CANCEL' });
  await lenh.expectReconciled();
  await lenh.resume();
  await lenh.flush();
  expect(await order()).toMatchObject({ status: 'CANCELLED', hold: { cash: 0 } });
  await lenh.expectReconciled();
});

test.each([
  ['has left', 'sent = true', null],
  ['waits', 'sent = false, ticket = 7', 7],
])('a futures order that %s gains the fields that it lacked', async (_, state, ticket) => {
  const stored = recordOf('0.1.0', 'lunch');
  const { id, account } = stored.named.future;
  const databaseUrl = await restore(stored);
  await sql(databaseUrl, `UPDATE orders SET ${state} WHERE id = ${id}`);
  const read = () => sql(databaseUrl, 'SELECT futures FROM accounts WHERE account = $1', [account]);
  const [{ futures }] = await read();
  const [exposure] = futures.positions[0].orders;
  Object.assign(exposure, { lowest: exposure.price, ticket, untaxed: false });
  await startLenh({ databaseUrl, env: stored.env });
  expect(await read()).toEqual([{ futures }]);
});
