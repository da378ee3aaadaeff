import { Sender } from '../src/sender.js';

let jobs;
let sender;
let sent;

/** Commits one frame, without a database: only the posting is under test. */
function commit() {
  const transaction = {
    send: (_text, _values, onRows) => onRows([{ seq: ++sent }]),
    history: 'the same',
    afterCommit: (action) => action(),
  };
  sender.append(transaction, [{ at: 0, commands: [{ do: 'TICK' }] }]);
}

beforeEach(() => {
  jest.useFakeTimers();
  jobs = [];
  sent = 0;
  const add = async (_name, { frames }) => jobs.push(frames.map(({ seq }) => seq));
  sender = new Sender(null, { queue: () => ({ add }) }, 'commands-0');
});

afterEach(() => jest.useRealTimers());

test('a frame is posted at once', async () => {
  commit();
  await jest.advanceTimersByTimeAsync(1);
  expect(jobs).toEqual([[1]]);
});

test('one that lingers shares a job with the next, and waits for no third', async () => {
  for (let batch = 0; batch < 5; batch += 1) {
    commit();
    sender.linger();
    await jest.advanceTimersByTimeAsync(10);
  }
  expect(jobs).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('it goes alone after 50 ms if no other comes', async () => {
  commit();
  sender.linger();
  await jest.advanceTimersByTimeAsync(40);
  sender.linger();
  expect(jobs).toEqual([]);
  await jest.advanceTimersByTimeAsync(11);
  expect(jobs).toEqual([[1]]);
});
