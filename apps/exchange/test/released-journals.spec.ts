import { NEWEST_EDITION } from '#market';
import { Exchange } from '#matching';
import { recordOf, RELEASES } from '../../../test/upgrade/releases.js';
import { Machine } from '../src/machine.js';

const rowOf = (entry) => ({ ...entry, batches: JSON.stringify(entry.batches) });

function saved(machine) {
  const { seq, answers, state, orders } = machine.checkpoint();
  return { seq, answers, snapshot: { ...state, orders: orders.rows(0, orders.count) } };
}

function restarted(machine) {
  const { seq, answers, snapshot } = JSON.parse(JSON.stringify(saved(machine)));
  return new Machine(snapshot.shard, {
    seq,
    answers,
    exchange: Exchange.restore(snapshot),
    rows: 0,
  });
}

// If a replay fails here, a rule has changed without a new edition: see libs/market/src/editions.ts.
describe.each(RELEASES)('the journals of release %s', (release) => {
  const journals = recordOf(release, 'journals');
  const [{ shard, entries }] = journals;

  test('give the reports that they gave then, with a snapshot at any point or none', () => {
    for (const { shard, entries } of journals) {
      const steady = new Machine(shard, null);
      let restarting = new Machine(shard, null);
      for (const entry of entries) {
        steady.replay(rowOf(entry));
        restarting.replay(rowOf(entry));
        restarting = restarted(restarting);
      }
      expect(saved(steady)).toEqual(saved(restarting));
      expect(steady.checkpoint().seq).toBe(entries.length);
    }
  });

  test('go on under the newest edition, the same after a snapshot as without', () => {
    for (const { shard, entries } of journals) {
      const steady = new Machine(shard, null);
      const half = Math.floor(entries.length / 2);
      for (const entry of entries.slice(0, half)) steady.replay(rowOf(entry));
      const restored = restarted(steady);
      for (const { batches } of entries.slice(half)) {
        const step = steady.step(batches, true);
        expect(step.edition).toBe(NEWEST_EDITION);
        expect(restored.step(batches, true)).toEqual(step);
      }
    }
  });

  test('stop the shard at an entry that gives other reports', () => {
    const altered = rowOf({ ...entries[0], batches: entries[0].batches.slice(1) });
    expect(() => new Machine(shard, null).replay(altered)).toThrow(/no longer gives the reports/);
  });

  test('stop the shard at an entry or a snapshot of an edition that is yet to come', () => {
    const edition = NEWEST_EDITION + 1;
    const message = new RegExp(`under edition ${edition} .* Upgrade lenh`);
    const machine = new Machine(shard, null);
    expect(() => machine.replay(rowOf({ ...entries[0], edition }))).toThrow(message);
    expect(() => Exchange.restore({ ...saved(machine).snapshot, edition })).toThrow(message);
  });
});
