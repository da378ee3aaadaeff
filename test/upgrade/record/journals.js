const SEEDS = [1, 2, 3, 4, 5, 6];
/** A hash does not compress, so several of the simulation's steps share an entry. */
const STEPS_PER_ENTRY = 8;
const TYPES = ['LO', 'ATO', 'ATC', 'MTL', 'MOK', 'MAK', 'PLO'];

/** The broker stops most mistakes, so these are made behind it, for the exchange to judge. */
const MISTAKES = [
  ({ quantity }) => ({ quantity: quantity + 1 }),
  ({ quantity }) => ({ quantity: quantity * 1000 }),
  ({ price }) => ({ price: price && price + 1 }),
  ({ price }) => ({ price: price && price * 2 }),
  ({ price }) => ({ price: price && 1e12 }),
  ({ side }) => ({ side: side === 'BUY' ? 'SELL' : 'BUY' }),
  ({ side }) => ({ side: side === 'BUY' ? 'SELL' : 'BUY' }),
  ({ id, price }) => {
    const type = TYPES[id % TYPES.length];
    return price && type !== 'LO' ? { type, price: null } : {};
  },
  () => ({ account: '001F000004' }),
  () => ({ day: '2026-01-05' }),
];

/** Follows each order with a mistaken twin, and some twins with an amend or a cancel. */
function withMistakes(steps) {
  let count = 0;
  const twinsOf = (command) => {
    if (command.do !== 'PLACE') return [];
    count += 1;
    const mistake = MISTAKES[count % MISTAKES.length](command);
    const twin = { ...command, ...mistake, id: 1e6 + count };
    const { id, account, symbol, channel, quantity, price } = twin;
    const amend = { do: 'AMEND', id, account, symbol, channel, quantity: quantity * 2, price };
    if (count % 7 === 0) return [twin, { do: 'CANCEL', id, account, symbol }];
    return count % 3 === 0 && price ? [twin, amend] : [twin];
  };
  const spoil = ({ at, commands }) => ({
    at,
    commands: commands.flatMap((command) => [command, ...twinsOf(command)]),
  });
  return steps.map((batches) => batches.map(spoil));
}

/** The command batches of every step of every shard, in the release's simulation. */
async function simulatedSteps(load) {
  const { Shard } = await load('libs/simulation/src/shard.js');
  const { simulate } = await load('libs/simulation/src/index.js');
  const steps = new Map();
  const { step } = Shard.prototype;
  Shard.prototype.step = function () {
    const known = this.journal.length;
    step.call(this);
    if (!steps.has(this)) steps.set(this, []);
    steps.get(this).push(...this.journal.slice(known).map(({ batches }) => batches));
  };
  for (const seed of SEEDS) simulate(seed);
  return steps;
}

/** Journals of varied commands, with the hashes that the release's exchange gives for them. */
export async function recordJournals(load) {
  const { Machine } = await load('apps/exchange/src/machine.js');
  const { inChunks } = await load('libs/link/src/protocol/index.js');
  return [...(await simulatedSteps(load))].map(([{ number: shard }, steps]) => {
    const machine = new Machine(shard, null);
    const entries = inChunks(withMistakes(steps), STEPS_PER_ENTRY).map((chunk) => {
      const batches = chunk.flat();
      const { seq, boards, reportsHash, edition = 1 } = machine.step(batches, true);
      return { seq, boards, reportsHash, edition, batches };
    });
    return { shard, entries };
  });
}
