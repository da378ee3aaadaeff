import { PUBLISHED_LIMITS } from '../../libs/market/test/published-limits.js';
import { ok, startLenh } from '../support/index.js';

let lenh;
let client;

beforeAll(async () => {
  const instruments = PUBLISHED_LIMITS.map(({ symbol, venue, kind, firstDay, reference }) => {
    return { symbol, venue, kind, firstDay, reference };
  });
  lenh = await startLenh({ clock: '2026-02-10T10:00:00+07:00', instruments });
  client = await lenh.openAccount({ cash: 1e12 });
});

test.each(PUBLISHED_LIMITS)(
  '$symbol on $venue trades from $floor to $ceiling, and no further',
  async ({ symbol, venue, kind, reference, ceiling, floor }) => {
    const published = { symbol, venue, kind, reference, ceiling, floor };
    expect(await lenh.instrument(symbol)).toMatchObject(published);

    const buy = (price) => client.place({ symbol, side: 'BUY', quantity: 100, price });
    const answers = await Promise.all([floor - 1, floor, ceiling, ceiling + 1].map(buy));
    expect(answers.map(({ status }) => status)).toEqual([422, 202, 202, 422]);
    expect([answers[0].body.violations[0], answers[3].body.violations[0]]).toMatchObject([
      { code: 'PRICE_OUT_OF_BAND', limit: floor, nearest: [floor] },
      { code: 'PRICE_OUT_OF_BAND', limit: ceiling, nearest: [ceiling] },
    ]);
  },
);

test('the exchange, which checks for itself, takes every order at those limits', async () => {
  await lenh.flush();
  const statuses = (await client.orders()).map(({ status }) => status);
  expect(statuses).toEqual(Array(2 * PUBLISHED_LIMITS.length).fill('OPEN'));
});

test('limits that ops give win over computed ones', async () => {
  const given = { symbol: 'XR', venue: 'HOSE', kind: 'STOCK', reference: 20_000 };
  await lenh.list([{ ...given, ceiling: 24_000, floor: 16_000 }]);
  expect(await ok(client.get('/v1/instruments/xr'))).toMatchObject({ ceiling: 24_000 });
  expect((await client.buy('XR', 100, 16_000)).status).toBe('OPEN');
});
