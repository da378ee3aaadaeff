import fc from 'fast-check';
import { Inbox, INBOX_FRAMES, MAX_FRAME_MESSAGES, reportBatches, shardOf } from '#link/protocol';

const size = (body) => body;
const ready = (inbox, budget = Infinity) => inbox.ready(budget, size).map(({ seq }) => seq);

function inboxWith(applied, numbers) {
  const inbox = new Inbox(applied);
  for (const seq of numbers) inbox.offer({ seq, body: 10 });
  return inbox;
}

describe('the inbox', () => {
  test('waits at a gap, and drops repeats', () => {
    const inbox = inboxWith(4, [3, 4, 6, 7, 6]);
    expect([ready(inbox), inbox.hasGap]).toEqual([[], true]);
    inbox.offer({ seq: 5, body: 10 });
    expect([ready(inbox), inbox.hasGap]).toEqual([[5, 6, 7], false]);
  });

  test('hands out the same frames until they are stored, and never goes back', () => {
    const inbox = inboxWith(0, [1, 2]);
    expect([ready(inbox), ready(inbox)].flat()).toEqual([1, 2, 1, 2]);
    inbox.advanceTo(2);
    inbox.advanceTo(1);
    expect([ready(inbox), inbox.applied, inbox.isBehind]).toEqual([[], 2, false]);
  });

  test('knows how far it has every frame, until it forgets them', () => {
    const inbox = inboxWith(4, [5, 6, 8]);
    expect(inbox.heldThrough).toBe(6);
    inbox.forget();
    expect([inbox.heldThrough, ready(inbox), inbox.hasGap]).toEqual([4, [], true]);
  });

  test('keeps to a budget, but always gives one frame', () => {
    const inbox = inboxWith(0, [1, 2, 3]);
    expect(ready(inbox, 29)).toEqual([1, 2]);
    expect(ready(inbox, 1)).toEqual([1]);
  });

  test('does not keep a frame from too far ahead, but knows that it is missing', () => {
    const inbox = inboxWith(0, [INBOX_FRAMES + 1]);
    inbox.advanceTo(INBOX_FRAMES);
    expect([ready(inbox), inbox.hasGap]).toEqual([[], true]);
  });

  test('gives each frame once and in order, however they arrive', () => {
    const all = Array.from({ length: 20 }, (_, at) => at + 1);
    const arrivals = fc.shuffledSubarray([...all, ...all], { minLength: 40 });
    const inOrder = fc.property(arrivals, fc.nat(50), (numbers, budget) => {
      const inbox = new Inbox(0);
      const applied = [];
      for (const seq of numbers) {
        inbox.offer({ seq, body: 10 });
        while (inbox.isBehind && !inbox.hasGap) {
          applied.push(...ready(inbox, budget));
          inbox.advanceTo(applied.at(-1));
        }
      }
      expect(applied).toEqual(all);
    });
    fc.assert(inOrder, { seed: 1 });
  });
});

test('only the last frame of an answer acknowledges the commands', () => {
  const reports = Array(MAX_FRAME_MESSAGES + 1).fill({ is: 'TIME', at: 0 });
  expect(reportBatches(reports, 4, 7).map(({ answers }) => answers)).toEqual([4, 7]);
  expect(reportBatches([], 4, 7)).toEqual([{ answers: 7, reports: [] }]);
});

test('a symbol’s shard never changes', () => {
  // The published FNV-1a hashes of these texts are 0xe40c292c and 0xbf9cf968.
  expect([shardOf('a', 64), shardOf('foobar', 64)]).toEqual([0x29, 0xf9 % 64]);
});
