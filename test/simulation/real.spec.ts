import { openingOf, simulateReal } from '../../libs/simulation/src/real/index.js';
import { OPS_KEY, startLenh } from '../support/index.js';

const SEEDS = [1, 2];

async function programFor(seed) {
  const lenh = await startLenh({ clock: new Date(openingOf(seed)).toISOString() });
  const send = ({ method, path, key, body, headers }) =>
    lenh.as(key).request(method, path, body, headers);
  return { opsKey: OPS_KEY, send };
}

describe('careless ops on the real program', () => {
  const sittings = [];

  test.each(SEEDS)('seed %i keeps every invariant', async (seed) => {
    const { sitting, steps } = await simulateReal(seed, await programFor(seed));
    sittings.push(sitting);
    expect(steps).toBeGreaterThan(100);
  });

  test('clients trade and cancel, and ops have their changes taken', () => {
    expect(sittings.some(({ tradesSeen }) => tradesSeen.size > 0)).toBe(true);
    expect(sittings.some(({ cancelled }) => cancelled.size > 0)).toBe(true);
    expect(sittings.flatMap(({ ops }) => [...ops.taken.keys()])).toEqual(
      expect.arrayContaining(['LOAD', 'LOAD_AGAIN', 'SETTINGS', 'PAUSE']),
    );
  });

  test('one dong from nowhere is found when the day ends', async () => {
    const program = await programFor(1);
    const send = async (call) => {
      const answer = await program.send(call);
      if (call.path === '/v1/accounts/001C000001') answer.body.futures.collateral += 1;
      return answer;
    };
    await expect(simulateReal(1, { ...program, send })).rejects.toThrow(
      /^Seed 1 fails at step \d+ \(endOfDay, .*Collateral of 001C000001/,
    );
  });

  test('a gateway that overlooks a repeat under way is found by a race', async () => {
    const program = await programFor(1);
    const send = (call) => program.send({ ...call, headers: {} });
    await expect(simulateReal(1, { ...program, send })).rejects.toThrow(
      /placeTwice.*The answer to a repeated order/,
    );
  });

  test('a 500 is a failure, with its seed, step and route', async () => {
    const send = async () => ({ status: 500, body: {} });
    await expect(simulateReal(7, { opsKey: OPS_KEY, send })).rejects.toThrow(
      /^Seed 7 fails at step 1 .*POST \/admin\/instruments got 500/,
    );
  });
});
