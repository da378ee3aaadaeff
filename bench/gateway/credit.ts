import { ratio, times, whole, type Finding } from '../engine/measure.js';
import { accountName, ACCOUNTS, symbolName, SYMBOLS } from './market.js';
import type { Rig } from './rig.js';
import { medians, WINDOW_SECONDS } from './rounds.js';
import { inParallel } from './seed.js';
import type { Subject } from './subject.js';

/** With its cash taken out, every buy of an account borrows. */
async function putOnMargin(lenh: Subject, index: number): Promise<void> {
  const account = accountName(index);
  const { cash } = await lenh.call<{ cash: { balance: number } }>(
    'PATCH',
    `/v1/admin/accounts/${account}`,
    {
      credit: { marginLimit: 1e12 },
    },
  );
  await lenh.call('POST', `/v1/admin/accounts/${account}/transfers`, { cash: -cash.balance });
}

export async function onMargin(rig: Rig): Promise<Finding[]> {
  const [plain, lending] = [await rig.lenh(), await rig.lenh()];
  const list = times(SYMBOLS, (index) => ({ symbol: symbolName(index), loanPpm: 500_000 }));
  await lending.call('PUT', '/v1/admin/margin-list', list);
  await lending.call('PATCH', '/v1/admin/settings', { brokerEquity: 1e14 });
  await inParallel(ACCOUNTS, (index) => putOnMargin(lending, index));
  const { cash, margin } = await medians(
    {
      cash: async () => (await rig.flood(plain, WINDOW_SECONDS)).perSecond,
      margin: async () => (await rig.flood(lending, WINDOW_SECONDS, 'margin')).perSecond,
    },
    { warmUps: 2 },
  );
  await lending.assertReconciled();
  const detail = `${whole(margin)}/s against ${whole(cash)}/s`;
  return [
    ratio(
      'Margin orders, with every limit on, against cash orders',
      margin / cash,
      'at least',
      0.7,
      detail,
    ),
  ];
}
