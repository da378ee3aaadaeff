import { ok, startLenh } from '../support/index.js';
import { PATH } from './scene.js';

test('an account goes through a year, and every figure follows from the rules', async () => {
  const instruments = [{ symbol: 'SSI', venue: 'HOSE', kind: 'STOCK', reference: 24_500 }];
  const lenh = await startLenh({ clock: '2026-01-05T09:20:00+07:00', instruments });
  const client = await lenh.openAccount({ cash: 100_000_000, feePpm: 1500 });
  const on = (day) => lenh.clock(`2026-${day}T13:20:00+07:00`);
  const enter = (terms) => ok(lenh.ops.post(PATH, { symbol: 'SSI', ...terms }));
  const expectAccount = async (fields) => expect(await client.summary()).toMatchObject(fields);
  const trade = async (side, symbol, quantity, price) => {
    await lenh.street({ symbol, side: side === 'buy' ? 'SELL' : 'BUY', quantity, price });
    await client[side](symbol, quantity, price);
    return (await client.trades()).at(-1);
  };

  // 24,500,000, and a fee of 0.15%: 36,750.
  await trade('buy', 'SSI', 1000, 24_500);
  await expectAccount({ cash: { balance: 75_463_250 }, positions: [{ cost: 24_536_750 }] });

  // (24,500 - 1,000) ÷ 1.2 is 19,583, so 19,600. Of the 1,000,000, 5% is withheld.
  const cash = { perShare: 1000, payDate: '2026-03-25' };
  await enter({
    exDate: '2026-03-10',
    cash,
    shares: { ratio: '100:20', tradableOn: '2026-04-15' },
  });
  await on('03-10');
  await expectAccount({
    cash: { available: 75_463_250, receivable: 950_000 },
    positions: [{ sellable: 1000, receivable: 200, marketPrice: 19_600, cost: 24_536_750 }],
    netAssets: 75_463_250 + 950_000 + 1200 * 19_600,
  });

  // (19,600 + 0.1 × 10,000) ÷ 1.1 is 18,727, so 18,750. Of 120 rights shares, 100 are taken.
  const rights = { ratio: '10:1', price: 10_000, until: '2026-06-30', tradableOn: '2026-07-21' };
  await enter({ exDate: '2026-06-09', rights });
  await on('06-09');
  const [offer] = await client.all('/entitlements');
  expect(offer).toMatchObject({ kind: 'RIGHTS', held: 1200, quantity: 120 });
  await ok(client.post(`/entitlements/${offer.id}/subscribe`, { quantity: 100 }));
  await expectAccount({
    cash: { balance: 75_463_250 + 950_000 - 1_000_000 },
    positions: [{ sellable: 1200, receivable: 100, marketPrice: 18_750, cost: 25_536_750 }],
  });

  // 18,750 ÷ 2 is 9,375, and halves go up: 9,380.
  await enter({ exDate: '2026-08-11', split: '1:2' });
  await on('08-11');
  await expectAccount({ positions: [{ sellable: 2600, marketPrice: 9380, cost: 25_536_750 }] });

  // It pays (9,380 - 8,000) × 1,000 ÷ 2, less 0.1% of 9,380 × 500, and had cost 701,050.
  const terms = { underlying: 'SSI', ratio: 2, strike: 8000, expiry: '2026-10-15' };
  await lenh.list([
    { symbol: 'CSSI2601', venue: 'HOSE', kind: 'WARRANT', reference: 700, ...terms },
  ]);
  await trade('buy', 'CSSI2601', 1000, 700);
  await on('10-21');
  await expectAccount({ cash: { receivable: 690_000 - 4690 }, positions: [{ symbol: 'SSI' }] });

  await on('11-10');
  const mistake = await trade('buy', 'SSI', 500, 9380);
  await ok(lenh.ops.post(`/v1/admin/trades/${mistake.id}/annul`, { reason: 'By the exchange' }));
  await expectAccount({ positions: [{ quantity: 2600, incoming: 0, cost: 25_536_750 }] });

  // The 200 dividend shares are now 400, and pay 5% of 9,500 each besides the 0.1%.
  await on('12-15');
  expect(await trade('sell', 'SSI', 1000, 9500)).toMatchObject({
    fee: 14_250,
    tax: 9500 + 190_000,
  });
  await on('12-31');

  // The sale takes 1,000 ÷ 2,600 of the cost: 9,821,827.
  await expectAccount({
    cash: { balance: 84_683_760, incoming: 0, receivable: 0 },
    positions: [{ quantity: 1600, cost: 15_714_923, unrealised: 1600 * 9500 - 15_714_923 }],
    netAssets: 84_683_760 + 1600 * 9500,
  });
  const year = 'from=2026-01-01&to=2026-12-31';
  const { items: gains } = await ok(client.get(`/gains?${year}`));
  expect(gains.map(({ symbol, gain }) => [symbol, gain])).toEqual([
    ['CSSI2601', 685_310 - 701_050],
    ['SSI', 9_286_250 - 9_821_827],
  ]);
  const linesOf = async (query) =>
    (await client.all(`/statement?${query}`)).map(({ at, reason, amount }) => [
      at.slice(5, 10),
      reason,
      amount,
    ]);
  expect(await linesOf(year)).toEqual([
    ['01-05', 'TRANSFER', 100_000_000],
    ['01-05', 'TRADE', -24_500_000],
    ['01-05', 'TRADE', -36_750],
    ['03-25', 'DIVIDEND', 950_000],
    ['06-09', 'RIGHTS', -1_000_000],
    ['08-11', 'TRADE', -700_000],
    ['08-11', 'TRADE', -1050],
    ['10-22', 'WARRANT_EXPIRY', 685_310],
    ['11-10', 'TRADE', -4_690_000],
    ['11-10', 'TRADE', -7035],
    ['11-10', 'ANNULMENT', 4_690_000],
    ['11-10', 'ANNULMENT', 7035],
    ['12-17', 'SETTLEMENT', 9_286_250],
  ]);
  // New shares and a split are booked as the trading day before their date ends.
  expect(await linesOf(`${year}&asset=SSI`)).toEqual([
    ['01-07', 'SETTLEMENT', 1000],
    ['04-14', 'NEW_SHARES', 200],
    ['07-20', 'RIGHTS', 100],
    ['08-10', 'SPLIT', 1300],
    ['12-15', 'TRADE', -1000],
  ]);
  await lenh.expectReconciled();
}, 300_000);
