import { median, ratio, whole, type Finding } from '../engine/measure.js';
import type { Pattern } from './load/traffic.js';
import { accountName, ACCOUNTS } from './market.js';
import type { Rig } from './rig.js';
import { medians, millisecondsOf, percentile, SHORT_ROUNDS, WINDOW_SECONDS } from './rounds.js';
import { inParallel } from './seed.js';
import type { Subject } from './subject.js';

const LIGHT_RATE = 50;
const PACED_SECONDS = 10;
const STORED_ORDERS = 1_000_000;
const READS = 300;

function rate(rig: Rig, subject: Subject, pattern?: Pattern, streams?: boolean) {
  return async () => (await rig.flood(subject, WINDOW_SECONDS, pattern, streams)).perSecond;
}

function share(name: string, figure: number, of: number, least: number): Finding {
  return ratio(name, figure / of, 'at least', least, `${whole(figure)}/s against ${whole(of)}/s`);
}

function ms(value: number): string {
  return `${value.toFixed(1)} ms`;
}

export async function besideYardsticks(rig: Rig): Promise<Finding[]> {
  const [floor, plain] = [await rig.yardstick('floor'), await rig.yardstick('plain')];
  const [redis, embedded] = [await rig.lenh(), await rig.lenh({ queue: 'PostgreSQL' })];
  const peak = await medians({
    floor: rate(rig, floor),
    plain: rate(rig, plain),
    redis: rate(rig, redis),
    embedded: rate(rig, embedded),
  });
  const lightLatency = (subject: Subject) => async () =>
    median(await rig.paced(subject, WINDOW_SECONDS, LIGHT_RATE));
  const light = await medians(
    { plain: lightLatency(plain), redis: lightLatency(redis) },
    { warmUps: 1 },
  );
  const runs: number[][] = [];
  const atHalfThePeak = () => rig.paced(redis, PACED_SECONDS, peak.redis / 2);
  await atHalfThePeak();
  for (let run = 0; run < SHORT_ROUNDS; run += 1) runs.push(await atHalfThePeak());
  const tails = [0.5, 0.99, 0.999].map((at) => ms(median(runs.map((run) => percentile(run, at)))));
  await Promise.all([redis.assertReconciled(), embedded.assertReconciled()]);
  return [
    share('On Redis, against the plain design', peak.redis, peak.plain, 5),
    share('On Redis, against the floor', peak.redis, peak.floor, 0.25),
    share('BullMQ on PostgreSQL, against Redis', peak.embedded, peak.redis, 0.7),
    ratio(
      `Median time to acknowledgement at ${LIGHT_RATE}/s, against the plain design`,
      light.redis / light.plain,
      'at most',
      2,
      `${ms(light.redis)} against ${ms(light.plain)}`,
    ),
    {
      name: 'p50, p99 and p99.9 to acknowledgement at half the peak',
      figure: tails.join(', '),
      detail: `${whole(peak.redis / 2)}/s`,
      target: 'none',
      met: true,
    },
  ];
}

export async function underOtherLoads(rig: Rig): Promise<Finding[]> {
  const lenh = await rig.lenh();
  const peak = await medians(
    {
      spread: rate(rig, lenh),
      changes: rate(rig, lenh, 'changes'),
      account: rate(rig, lenh, 'one account'),
      symbol: rate(rig, lenh, 'one symbol'),
      streams: rate(rig, lenh, 'spread', true),
    },
    { warmUps: 1 },
  );
  await lenh.assertReconciled();
  return [
    share('A third amends and cancels', peak.changes, peak.spread, 0.5),
    share('All from one account', peak.account, peak.spread, 0.5),
    share('All in one symbol', peak.symbol, peak.spread, 0.5),
    share(`With ${whole(ACCOUNTS)} event streams open`, peak.streams, peak.spread, 0.7),
  ];
}

/** What a client app reads when it opens: balances, a page of orders and a page of trades. */
function accountReads(lenh: Subject) {
  const paths = ['', '/orders?limit=20', '/trades?limit=10'];
  const read = (index: number) =>
    lenh.call('GET', `/v1/accounts/${accountName(index + 1)}${paths[index % paths.length]}`);
  return async () => (await millisecondsOf(() => inParallel(READS, read, 1))) / READS;
}

export async function asTheDayFills(rig: Rig): Promise<Finding[]> {
  const full = await rig.lenh();
  for (let stored = 0; stored < STORED_ORDERS;) stored += (await rig.flood(full, 10)).accepted;
  const empty = await rig.lenh();
  const peak = await medians({ empty: rate(rig, empty), full: rate(rig, full) });
  const reads = await medians({ empty: accountReads(empty), full: accountReads(full) });
  const stored = `With ${whole(STORED_ORDERS)} orders stored`;
  const times = `${ms(reads.full)} against ${ms(reads.empty)}`;
  return [
    share(stored, peak.full, peak.empty, 0.7),
    ratio(`${stored}, an account's reads`, reads.full / reads.empty, 'at most', 2, times),
  ];
}
