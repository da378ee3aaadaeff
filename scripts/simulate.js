// npm run simulate -- [--real [--no-races]] [--seeds COUNT] [--from SEED]
import { setImmediate as letSignalsIn } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { prepare, ROOT } from './prepare.js';

function readOptions() {
  const options = {
    seeds: { type: 'string' },
    from: { type: 'string', default: '1' },
    real: { type: 'boolean', default: false },
    'no-races': { type: 'boolean', default: false },
  };
  try {
    const { values } = parseArgs({ options });
    const { real, from, seeds = real ? '100' : '2000' } = values;
    const races = !values['no-races'];
    for (const [name, text] of Object.entries({ seeds, from })) {
      if (/^[1-9]\d{0,8}$/.test(text)) continue;
      throw new Error(`--${name} must be a whole number from 1 to 999999999`);
    }
    if (!races && !real) throw new Error('--no-races needs --real');
    return { real, races, seeds: Number(seeds), from: Number(from) };
  } catch (error) {
    console.error(`simulate: ${error.message}`);
    process.exit(2);
  }
}

// Each of these two gives a function that plays a seed and counts what happened.

async function inMemory() {
  const { simulate } = await import('../dist/libs/simulation/src/index.js');
  return (seed) => {
    const { world, steps } = simulate(seed);
    const trades = world.shards.flatMap((shard) => shard.trades).length;
    return { steps, orders: world.gateway.orders.length, trades };
  };
}

async function overHttp(races, lifetime) {
  const { openingOf, simulateReal } = await import('../dist/libs/simulation/src/real/index.js');
  const { prepareProgram } = await import('./real-program.js');
  const withProgram = await prepareProgram(ROOT, lifetime);
  return (seed) =>
    withProgram({ clock: openingOf(seed), shards: seed % 4 === 0 ? 2 : 1 }, async (program) => {
      const { sitting, steps } = await simulateReal(seed, program, { races });
      return { steps, orders: sitting.orders, fills: sitting.tradesSeen.size };
    });
}

async function playAll({ real, races, seeds, from }, lifetime) {
  const play = await (real ? overHttp(races, lifetime) : inMemory());
  const flags = [real && '--real ', !races && '--no-races '].filter(Boolean).join('');
  const progressEvery = real ? 10 : 100;
  const totals = { seeds: 0, failed: 0 };
  for (let seed = from; seed < from + seeds && !lifetime.signal.aborted; seed += 1) {
    try {
      const counts = Object.entries(await play(seed));
      for (const [name, count] of counts) totals[name] = (totals[name] ?? 0) + count;
    } catch (error) {
      totals.failed += 1;
      console.error(seeds === 1 ? error : error.message);
      console.error(`  Repeat it with: npm run simulate -- ${flags}--from ${seed} --seeds 1`);
    }
    totals.seeds += 1;
    if (totals.seeds % progressEvery === 0 || totals.seeds === seeds) {
      const figures = Object.entries(totals).map(([name, count]) => `${count} ${name}`);
      console.log(figures.join(', '));
    }
    await letSignalsIn();
  }
  return totals.seeds === seeds && totals.failed === 0;
}

const options = readOptions();
await prepare();
process.setSourceMapsEnabled(options.seeds === 1);
const { runCommand } = await import('../dist/apps/cli/src/lifetime.js');
let isClean = false;
await runCommand(async (lifetime) => (isClean = await playAll(options, lifetime)));
process.exit(isClean ? 0 : 1);
