import { lifeOf } from '../src/dialects/dnse/position.views.js';
import { verifyStreamSignature } from '../src/dialects/dnse/signing.js';
import { channelNamed } from '../src/dialects/dnse/stream/channels.js';
import { MAX_SUBSCRIPTIONS, Subscriptions } from '../src/dialects/dnse/stream/subscriptions.js';
import { readFrame } from '../src/dialects/dnse/stream/wire.js';

test("accepts a signature made by DNSE's client", () => {
  const signature = '2bb918016aa9f81cf4381d26f32f8a581552ee9da83adfb2c1cce573b408364b';
  const proof = {
    api_key: 'test-key',
    timestamp: '1797819300',
    nonce: '1797819300000000',
    signature,
  };
  expect(verifyStreamSignature(proof, 'test-secret')).toBe(true);
  expect(verifyStreamSignature({ ...proof, nonce: '1' }, 'test-secret')).toBe(false);
});

test('takes all of a subscription or none, and counts a repeat once', () => {
  const subscriptions = new Subscriptions();
  const [ticks, quotes] = ['tick.G1.json', 'top_price.g1'].map(channelNamed);
  const many = Array.from({ length: MAX_SUBSCRIPTIONS - 1 }, (_, at) => `S${at}`);
  expect([subscriptions.add(ticks, many), subscriptions.add(ticks, many)]).toEqual([true, true]);
  expect(subscriptions.add(quotes, ['A', 'B'])).toBe(false);
  expect(subscriptions.covers('top_price.G1', 'A')).toBe(false);
  subscriptions.remove(ticks, ['S0']);
  expect(subscriptions.add(quotes, ['A', 'B'])).toBe(true);
  expect(subscriptions.covers('top_price.G1', 'A')).toBe(true);
});

test('reads JSON on a MessagePack connection, and nothing from a frame that is cut short', () => {
  expect(readFrame(Buffer.from('{"action":"ping"}'), true, 'msgpack')).toEqual({ action: 'ping' });
  expect(readFrame(Buffer.from([0xdd, 0xff, 0xff, 0xff, 0xff]), true, 'msgpack')).toBeNull();
});

test("a position's history goes back to when nothing was held", () => {
  const fill = (at, side, quantity, price) => ({ at, side, quantity, price });
  const fills = [fill(4, 'SELL', 100, 30), fill(3, 'BUY', 300, 20), fill(2, 'SELL', 500, 10)];
  const life = { closed: 100, closedValue: 3000, openedAt: 3, changedAt: 4 };
  expect(lifeOf({ side: 'BUY', open: 200 }, fills)).toEqual(life);
});
