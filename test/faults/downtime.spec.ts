import { eventually, ok, startLenh } from '../support/index.js';
import { expectCash, refused, sell } from '../support/market.js';

test('boundaries missed in downtime are caught up once and in order on the wall clock', async () => {
  // The state that a system on the wall clock is left in when it stops before an open, weeks ago.
  const stoppedAt = new Date(Date.now() - 16 * 86_400_000).toISOString().slice(0, 10);
  const instruments = [{ symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 }];
  const lenh = await startLenh({ clock: `${stoppedAt}T08:00:00+07:00`, instruments });
  const buyer = await lenh.openAccount({ cash: 10_000_000, feePpm: 0 });
  const seller = await lenh.openAccount({ shares: { HPG: 100 }, feePpm: 0 });
  const order = await buyer.buy('HPG', 300, 26_000);
  await ok(seller.place(sell('HPG', 100, 'ATO')));
  await lenh.stop();
  await lenh.sql('UPDATE gateway_state SET clock_at = NULL');
  Object.assign(lenh.env, { LENH_CLOCK: 'wall', LENH_CLOCK_SPEED: undefined });
  await lenh.restart();
  await eventually(async () => Date.now() - Date.parse((await lenh.market()).now) < 60_000);

  const history = await buyer.all(`/orders/${order.id}/events`);
  const causes = ['PLACED', 'SENT', 'ACCEPTED', 'TRADED', 'ENDED', 'RELEASED'];
  expect(history.map(({ cause }) => cause)).toEqual(causes);
  expect(await buyer.trades()).toMatchObject([{ at: `${order.tradingDay}T09:15:00.000+07:00` }]);
  await expectCash(buyer, { balance: 7_400_000, held: 0 });
  await expectCash(seller, { balance: 2_597_400, incoming: 0 });
  expect(await buyer.position('HPG')).toMatchObject({ quantity: 100, incoming: 0 });
  expect(await lenh.instrument('HPG')).toMatchObject({ reference: 26_000 });
  await refused(lenh.ops.post('/v1/admin/clock', { speed: 2 }), 'CHANGE_NOT_ALLOWED');
  await lenh.expectReconciled();
});
