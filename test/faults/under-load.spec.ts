import {
  cleanUp,
  describeOnBothQueues,
  eventually,
  startExchange,
  startPrivatePostgres,
} from '../support/index.js';
import { metricOf, startCluster } from '../support/cluster.js';
import { Load, PATIENCE_MS } from '../support/load.js';
import { SCENARIOS } from './scenarios.js';

const PACE = { callers: 16, pauseMs: 20 };
const ORDERS_EACH_STAGE = 100;
/** The gateway's own limit is 5 s; the rest is for a busy machine. */
const PROMPT_MS = 15_000;
const TEST_MS = 3 * PATIENCE_MS;

const HEADINGS = ['Fault', 'Queues', 'Orders sent', 'Trades', 'Lost', 'Doubled'];
const TIMES = ['Slowest answer', 'Time to recover'];
const seconds = (milliseconds) => `${(milliseconds / 1000).toFixed(1)} s`;

function printRow(cells) {
  process.stdout.write(`| ${cells.join(' | ')} |\n`);
}

beforeAll(() => {
  const headings = [...HEADINGS, ...TIMES];
  printRow(headings);
  printRow(headings.map(() => '---'));
});

/** Frames also get through without the queue, so that it works again has to be seen by itself. */
async function expectQueuesToCarry({ gateways }) {
  const taken = (gateway) => metricOf(gateway, 'lenh_queue_jobs_total');
  for (const gateway of gateways) {
    const before = await taken(gateway);
    await eventually(async () => (await taken(gateway)) > before, PATIENCE_MS);
  }
}

async function survive({ strike, restore, after }, cluster, load) {
  await load.advance(ORDERS_EACH_STAGE);
  let since = performance.now();
  await strike(cluster, load);
  if (restore) since = performance.now();
  await restore?.(cluster);
  await load.roundTrip();
  const recoveryMs = performance.now() - since;
  await load.advance(ORDERS_EACH_STAGE);
  await after?.(cluster);
  await load.advance(ORDERS_EACH_STAGE);
  await expectQueuesToCarry(cluster);
  return recoveryMs;
}

describeOnBothQueues('under load', ({ redis }) => {
  let cluster;

  beforeAll(async () => {
    const postgres = await startPrivatePostgres({ durable: true });
    cluster = { ...(await startCluster({ redis, databaseUrl: postgres.url })), postgres };
    cluster.standby = await startExchange(cluster, 0);
  }, TEST_MS);
  afterAll(cleanUp, TEST_MS);

  const scenarios = SCENARIOS.filter((it) => redis || !it.onRedis);
  test.each(scenarios)(
    'nothing is lost or doubled: $name',
    async (scenario) => {
      const load = await Load.start(cluster.gateways, PACE);
      const recoveryMs = await survive(scenario, cluster, load).finally(() => load.stop());
      const [gateway] = cluster.gateways;
      await gateway.flush();
      const { sent, trades, lost, doubled } = await load.count(gateway);
      const times = [load.slowestMs, recoveryMs].map(seconds);
      const queues = redis ? 'Redis' : 'PostgreSQL';
      printRow([scenario.name, queues, sent, trades, lost, doubled, ...times]);

      expect({ lost, doubled }).toEqual({ lost: 0, doubled: 0 });
      expect(load.surprises).toEqual([]);
      expect(load.slowestMs).toBeLessThan(PROMPT_MS);
      await gateway.expectReconciled();
      const gateways = cluster.gateways.map(({ process }) => process);
      for (const child of [...gateways, ...cluster.exchanges, cluster.standby]) {
        expect(child.running ? 'running' : child.stderr).toBe('running');
        expect(child.logs.filter(({ level }) => level === 'error')).toEqual([]);
      }
      await load.leave(gateway);
    },
    TEST_MS,
  );
});
