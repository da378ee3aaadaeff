import { ok, startLenh } from '../support/index.js';
import { recordOf } from './releases.js';
import { restore } from './restore.js';

const reason = 'It was mistyped';

describe('the holdings that release 0.2.0 stored', () => {
  const stored = recordOf('0.2.0', 'books');
  const { accounts, keys, named } = stored;
  let lenh, investor;

  const correct = (name, patch) =>
    ok(lenh.ops.patch(`/v1/admin/corporate-actions/${named[name].id}`, { ...patch, reason }));
  const gains = async (symbol) => (await ok(investor.get(`/gains?symbol=${symbol}`))).items;

  beforeAll(async () => {
    lenh = await startLenh({ databaseUrl: await restore(stored), env: stored.env });
    investor = lenh.client({ account: accounts.investor, key: keys.client.key });
    await lenh.settings({ approvalAbove: null });
  });
  afterEach(() => lenh.expectReconciled());
  afterAll(() => lenh?.stop());

  test('have an old transfer rebooked, and an old dividend corrected', async () => {
    const { items } = await ok(investor.get('/statement?asset=ACB&from=2026-12-14'));
    const { id } = items.find(({ reference }) => reference === 'VSD-3');
    await ok(lenh.ops.post(`/v1/admin/transfers/${id}/rebook`, { costPrice: 24_000, reason }));
    expect(await investor.position('ACB')).toMatchObject({ quantity: 1500, costPrice: 22_000 });
    expect(await gains('ACB')).toMatchObject([{ cost: 11e6 }]);
    const { balance } = await investor.cash();
    await correct('paid', { cash: { perShare: 600 } });
    expect((await investor.cash()).balance).toBe(balance + 1500 * 95);
  });

  test('have old bonus shares and rights corrected', async () => {
    await correct('bonus', { shares: { ratio: '10:1' } });
    expect(await investor.position('FPT')).toMatchObject({ quantity: 1020 });
    expect(await gains('FPT')).toMatchObject([{ tax: 24_750 + 120 * 500 }]);
    await correct('rights', { rights: { price: 11_000 } });
    expect(await investor.position('MBB')).toMatchObject({ receivable: 60, cost: 18_660_000 });
  });
});

test('release 0.1.0 kept no cost of a transfer, yet its trades are annulled exactly', async () => {
  const stored = recordOf('0.1.0', 'lunch');
  const lenh = await startLenh({ databaseUrl: await restore(stored), env: stored.env });
  const holding = async () => {
    const { positions } = await ok(lenh.ops.get('/v1/accounts/001C000002'));
    return positions.find(({ symbol }) => symbol === 'HPG');
  };
  const before = await holding();
  await ok(lenh.ops.post('/v1/admin/trades/193/annul', { reason }));
  expect(await holding()).toMatchObject({
    quantity: before.quantity + 20_000,
    costPrice: before.costPrice,
  });
  await lenh.expectReconciled();
  await lenh.stop();
});
