import { ok, sql, startLenh } from '../support/index.js';
import { recordOf } from './releases.js';
import { restore } from './restore.js';

test('an order that was placed and cancelled in one pause stays until the link resumes', async () => {
  const stored = recordOf('0036b03', 'lunch');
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
