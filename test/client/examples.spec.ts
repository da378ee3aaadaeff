import { eventually, startLenh } from '../support/index.js';
import { node } from '../support/scripts.js';

test('the bot follows the best bid up to its limit, and stops when it has bought', async () => {
  const instruments = [{ symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 }];
  const lenh = await startLenh({ instruments });
  const client = await lenh.openAccount({ cash: 100_000_000 });
  const street = (side, quantity, price) => lenh.street({ symbol: 'HPG', side, quantity, price });
  const bidding = (price) =>
    eventually(async () => (await client.orders('?status=OPEN'))[0]?.price === price);
  await street('BUY', 100, 24_800);

  const bot = node(['examples/bot.js', 'hpg', '500', '25100', '24000'], {
    LENH_URL: lenh.url,
    LENH_KEY: client.key,
  });
  await bidding(24_800);
  await street('BUY', 100, 24_900);
  await bidding(24_900);
  await street('SELL', 300, 24_900);
  await street('BUY', 100, 25_500);
  await bidding(25_100);
  await street('SELL', 400, 25_100);

  const { code, stdout } = await bot.exited;
  expect(code).toBe(0);
  expect(stdout.split('\n').filter((line) => /^(Bought|Done)/.test(line))).toEqual([
    'Bought 200 at 24900',
    'Bought 300 at 25100',
    'Done: 500 of 500',
  ]);
  expect(await client.all('/conditional-orders')).toMatchObject([
    { kind: 'STOP', side: 'SELL', quantity: 500, stopPrice: 24_000, status: 'ARMED' },
  ]);
});
