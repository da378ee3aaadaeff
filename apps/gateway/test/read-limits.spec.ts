import { BURST_SECONDS, MAX_COUNTED_KEYS, ReadRates } from '../src/http/read-rates.js';
import { Turns } from '../src/http/turns.js';

const BUSY = { status: 503, faults: [{ facts: { cause: 'BUSY' } }] };
const settle = () => new Promise((resolve) => setImmediate(resolve));
const never = () => new Promise(() => undefined);

function taken(rates, keyId, perSecond, now) {
  let count = 0;
  while (rates.take(keyId, perSecond, now)) count += 1;
  return count;
}

afterEach(() => jest.useRealTimers());

test('a key has a burst, then its rate, and saves up no more than a burst', () => {
  const rates = new ReadRates();
  expect(taken(rates, 1, 100, 0)).toBe(100 * BURST_SECONDS);
  expect(taken(rates, 1, 100, 500)).toBe(50);
  expect(taken(rates, 2, 1, 500)).toBe(BURST_SECONDS);
  expect(taken(rates, 1, 100, 3_600_000)).toBe(100 * BURST_SECONDS);
});

test('quiet keys are forgotten to make room, and a busy one is not', () => {
  const rates = new ReadRates();
  taken(rates, 0, 1, 0);
  for (let keyId = 1; keyId < MAX_COUNTED_KEYS; keyId += 1) rates.take(keyId, 100, 0);
  rates.take(MAX_COUNTED_KEYS, 100, 500);
  expect(rates.wholeAt.size).toBe(2);
  expect(rates.take(0, 1, 500)).toBe(false);
});

test('four run at once, the rest in order, and a failure frees its turn', async () => {
  const turns = new Turns({ atOnce: 4, waiting: 10, waitMs: 5000 });
  const begun = [];
  const read = (n) =>
    turns.run(() => new Promise((_, fail) => begun.push({ n, fail }))).catch(() => 'failed');
  const reads = [1, 2, 3, 4, 5, 6].map(read);
  await settle();
  expect(begun.map(({ n }) => n)).toEqual([1, 2, 3, 4]);
  for (const { fail } of begun) {
    fail(new Error());
    await settle();
  }
  await Promise.all(reads);
  expect(begun.map(({ n }) => n)).toEqual([1, 2, 3, 4, 5, 6]);
  expect(turns.isIdle).toBe(true);
});

test('the wait for a turn is bounded in number and in time', async () => {
  jest.useFakeTimers();
  const turns = new Turns({ atOnce: 1, waiting: 1, waitMs: 5000 });
  void turns.run(never);
  const waiting = turns.run(never);
  await expect(turns.run(never)).rejects.toMatchObject(BUSY);
  jest.advanceTimersByTime(5000);
  await expect(waiting).rejects.toMatchObject(BUSY);
});
