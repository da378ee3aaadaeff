import { Throttle } from '../src/writer/throttle.js';

/** Sends a slice for each of these states of the exchange, and gives the frames that were waited for. */
async function waitsWhile(states) {
  const waits = [];
  let isUp = true;
  const throttle = new Throttle({
    async answersTo(frames, silenceMs) {
      if (silenceMs > 0) waits.push(frames.get(0));
      if (!isUp) throw new Error('The exchange is silent');
    },
  });
  for (const [index, state] of states.entries()) {
    isUp = state === 'up';
    await throttle.ready();
    throttle.sent(new Map([[0, index + 1]]));
  }
  return waits;
}

test('each slice waits for the answers to the one before the last', async () => {
  expect(await waitsWhile(['up', 'up', 'up', 'up'])).toEqual([1, 2]);
});

test('a silent exchange is waited for once, and again when it is back', async () => {
  expect(await waitsWhile(['up', 'up', 'away', 'away', 'away', 'up', 'up'])).toEqual([1, 4, 5]);
});
