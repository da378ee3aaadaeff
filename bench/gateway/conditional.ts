import { ratio, whole, type Finding } from '../engine/measure.js';
import { admitBystander, beside } from './bystander.js';
import { accountName, ACCOUNTS, REFERENCE, symbolName, SYMBOLS, TICK } from './market.js';
import type { Rig } from './rig.js';
import { medians, millisecondsOf, WINDOW_SECONDS } from './rounds.js';
import { inParallel } from './seed.js';
import type { Subject } from './subject.js';

const ARMED = 100_000;
const FIRING = 10_000;
const SYMBOL = 'FIRING';

function arm(lenh: Subject, index: number, terms: object): Promise<unknown> {
  const path = `/v1/accounts/${accountName(index % ACCOUNTS)}/conditional-orders`;
  const order = { kind: 'STOP', side: 'BUY', quantity: 100, type: 'LO', price: REFERENCE - 1000 };
  return lenh.call('POST', path, { ...order, ...terms });
}

function farFromThePrice(index: number): object {
  const symbol = symbolName(Math.floor(index / 2) % SYMBOLS);
  const above = { when: '>=', stopPrice: 2 * REFERENCE - (index % 50) * 100 };
  const below = { when: '<=', stopPrice: REFERENCE / 2 + (index % 50) * TICK };
  return { symbol, ...(index % 2 === 0 ? above : below) };
}

async function whileFiring(lenh: Subject): Promise<Finding> {
  await admitBystander(lenh);
  await lenh.call('POST', '/v1/admin/instruments', [
    { symbol: SYMBOL, venue: 'HOSE', kind: 'STOCK', reference: REFERENCE },
  ]);
  await inParallel(FIRING, (index) =>
    arm(lenh, index, { symbol: SYMBOL, when: '>=', stopPrice: REFERENCE + TICK }),
  );
  const firing = millisecondsOf(async () => {
    for (const [side, account] of [
      ['SELL', '999C000001'],
      ['BUY', '998C000001'],
    ]) {
      const terms = { symbol: SYMBOL, type: 'LO', quantity: 100, price: REFERENCE + TICK };
      await lenh.call('POST', '/v1/admin/street/orders', { ...terms, side, account });
    }
    await lenh.call('POST', '/v1/admin/link/flush');
  });
  const finding = await beside(lenh, `${whole(FIRING)} stops fire on one match`, firing);
  const { bids } = await lenh.call<{ bids: { quantity: number }[] }>(
    'GET',
    `/v1/instruments/${SYMBOL}/board`,
  );
  if (bids[0]?.quantity !== FIRING * 100) throw new Error('Not every stop fired exactly once');
  return finding;
}

export async function withConditionalOrders(rig: Rig): Promise<Finding[]> {
  const [plain, watching] = [await rig.lenh(), await rig.lenh()];
  await inParallel(ARMED, (index) => arm(watching, index, farFromThePrice(index)), 100);
  const { none, armed } = await medians(
    {
      none: async () => (await rig.flood(plain, WINDOW_SECONDS)).perSecond,
      armed: async () => (await rig.flood(watching, WINDOW_SECONDS)).perSecond,
    },
    { warmUps: 2 },
  );
  const name = `Orders a second with ${whole(ARMED)} stops armed, against none`;
  const rate = ratio(
    name,
    armed / none,
    'at least',
    0.9,
    `${whole(armed)}/s against ${whole(none)}/s`,
  );
  return [rate, await whileFiring(watching)];
}
