import { readdirSync } from 'node:fs';
import { eventually, scratchFolder, startLenh } from '../support/index.js';
import { node, withSandbox } from '../support/scripts.js';

test('the tour tells a whole day, on a database of its own that it clears away', async () => {
  const TMPDIR = scratchFolder();
  const { code, stdout, stderr } = await node(['examples/tour.js'], {
    TMPDIR,
    DATABASE_URL: 'unusable',
  }).exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  for (const line of [
    'it holds 26,790,125 dong',
    'The ATO is FILLED at 25,200.',
    'Refused, INVALID_TICK',
    'The bid at 24,000 is REPLACED; the one at 24,100 is OPEN.',
    'Refused, PCA_LOCKOUT',
    'The HVN order is CANCELLED.',
    'The put-through of 20,000 HPG at 25,125 is FILLED.',
    'The bid at 24,100 is EXPIRED, and still holds 12,068,075 dong.',
    'the account has 0 dong on hold.',
    'The PLO is FILLED at 15,300.',
    'The buyer can sell 0 HPG and awaits 21,000.',
    'The buyer can sell 21,000 HPG and awaits 0.',
    'The seller can spend 501,243,750 dong.',
    'finds 0 breaks.',
  ]) {
    expect(stdout).toContain(line);
  }
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test('a sandbox that cannot start says why', async () => {
  const TMPDIR = scratchFolder();
  const { code, stderr } = await withSandbox("await Sandbox.start({ at: 'noon' })", { TMPDIR })
    .exited;
  expect(code).toBe(1);
  expect(stderr).toMatch(/lenh did not start.*an instant with its offset/);
  expect(readdirSync(TMPDIR)).toEqual([]);
});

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
