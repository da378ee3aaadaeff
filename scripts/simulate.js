// npm run simulate -- [--seeds COUNT] [--from SEED]
import { parseArgs } from 'node:util';
import { prepare } from './prepare.js';

const PROGRESS_EVERY = 100;

function readOptions() {
  const options = {
    seeds: { type: 'string', default: '2000' },
    from: { type: 'string', default: '1' },
  };
  try {
    const { values } = parseArgs({ options });
    const wrong = Object.keys(options).find((name) => !/^[1-9]\d{0,8}$/.test(values[name]));
    if (wrong) throw new Error(`--${wrong} must be a whole number from 1 to 999999999`);
    return { seeds: Number(values.seeds), from: Number(values.from) };
  } catch (error) {
    console.error(`simulate: ${error.message}`);
    process.exit(2);
  }
}

const { seeds, from } = readOptions();
await prepare();
process.setSourceMapsEnabled(true);
const { simulate } = await import('../dist/libs/simulation/src/index.js');

const totals = { seeds: 0, failed: 0, steps: 0, orders: 0, trades: 0 };
for (let seed = from; seed < from + seeds; seed += 1) {
  try {
    const { world, steps } = simulate(seed);
    totals.steps += steps;
    totals.orders += world.gateway.orders.length;
    totals.trades += world.shards.flatMap(({ trades }) => trades).length;
  } catch (error) {
    totals.failed += 1;
    console.error(seeds === 1 ? error : error.message);
    console.error(`  Repeat it with: npm run simulate -- --from ${seed} --seeds 1`);
  }
  totals.seeds += 1;
  if (totals.seeds % PROGRESS_EVERY === 0 || totals.seeds === seeds) {
    const figures = Object.entries(totals).map(([name, count]) => `${count} ${name}`);
    console.log(figures.join(', '));
  }
}
process.exitCode = totals.failed > 0 ? 1 : 0;
