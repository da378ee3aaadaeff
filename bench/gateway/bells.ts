import { setTimeout as delay } from 'node:timers/promises';
import { addDays } from '#market';
import { median, ratio, whole, type Finding } from '../engine/measure.js';
import { admitBystander, Bystander } from './bystander.js';
import { accountName, SYMBOLS, TRADING_DAY } from './market.js';
import { buildRelease, RELEASE } from './release.js';
import type { Rig } from './rig.js';
import { millisecondsOf, SHORT_ROUNDS } from './rounds.js';
import { seedCrowd } from './seed.js';
import type { Subject } from './subject.js';

const ACCOUNTS = 50_000;
const SCALE = 10;
const WAIT_SHARE = 0.03;
const BELLS = {
  '09:00': "the night's orders leave",
  '09:15': 'they trade',
  '14:45': 'as many expire',
  '15:15': 'their holds are freed',
  '13:00': 'the trades settle',
};

type Bell = keyof typeof BELLS;

/** In milliseconds, but for the count of 503s. */
type Rung = Record<'work' | 'wait' | 'unavailable', number>;

export interface BusyDay {
  placing: number;
  releasing: number;
  bells: Record<Bell, Rung>;
}

async function ring(lenh: Subject, day: string, bell: Bell): Promise<Rung> {
  const bystander = new Bystander(lenh);
  const work = lenh.jump(day, bell);
  await bystander.tradeDuring(work);
  return { work: await work, wait: bystander.longestWait, unavailable: bystander.unavailable };
}

/** Staff release the orders of an account whose symbols come last, as soon as they have expired. */
async function releaseAtOnce(lenh: Subject): Promise<number> {
  const marketTime = async () => (await lenh.call<{ now: string }>('GET', '/v1/market')).now;
  while (!(await marketTime()).includes('T14:45')) await delay(5);
  const request = { account: accountName(SYMBOLS - 2), reason: 'The client asked' };
  return millisecondsOf(async () => {
    const { released } = await lenh.call<{ released: string[] }>(
      'POST',
      '/v1/staff/releases',
      request,
    );
    if (released.length !== 2) throw new Error(`${released.length} of 2 orders were released`);
  });
}

/** `releases` is false for a program that cannot release an order until the whole close is done. */
export async function busyDay(
  rig: Rig,
  lenh: Subject,
  accounts: number,
  releases: boolean,
): Promise<BusyDay> {
  const place = (crossing: boolean) => rig.place(lenh, 2 * accounts, { accounts, crossing });
  const placing = await millisecondsOf(() => place(true));
  await lenh.jump(TRADING_DAY, '08:59');
  const leaving = await ring(lenh, TRADING_DAY, '09:00');
  const trading = await ring(lenh, TRADING_DAY, '09:15');
  await place(false);
  await lenh.jump(TRADING_DAY, '14:44');
  const [expiring, releasing] = await Promise.all([
    ring(lenh, TRADING_DAY, '14:45'),
    releases ? releaseAtOnce(lenh) : NaN,
  ]);
  await lenh.jump(TRADING_DAY, '15:14');
  const freeing = await ring(lenh, TRADING_DAY, '15:15');
  await lenh.jump(addDays(TRADING_DAY, 2), '12:59');
  const settling = await ring(lenh, addDays(TRADING_DAY, 2), '13:00');
  const bells = {
    '09:00': leaving,
    '09:15': trading,
    '14:45': expiring,
    '15:15': freeing,
    '13:00': settling,
  };
  return { placing, releasing, bells };
}

export function crowdOf(rig: Rig, accounts: number, main?: string): Promise<string> {
  const fill = async (lenh: Subject) => {
    await seedCrowd(lenh, accounts);
    await admitBystander(lenh);
  };
  return rig.template(fill, { main, time: '08:00' });
}

type Round = Record<'large' | 'small' | 'released', BusyDay>;

function findingsOf(rounds: Round[]): Finding[] {
  const compare = (
    name: string,
    of: (round: Round) => [number, number],
    bound: 'at least' | 'at most',
    limit: number,
  ) => {
    const pairs = rounds.map(of);
    const [ours, theirs] = [0, 1].map((side) =>
      whole(median(pairs.map((pair) => pair[side] ?? NaN))),
    );
    return ratio(
      name,
      median(pairs.map(([a, b]) => a / b)),
      bound,
      limit,
      `${ours} ms against ${theirs} ms`,
    );
  };
  const perBell = (Object.keys(BELLS) as Bell[]).flatMap((bell) => [
    compare(
      `${bell}, ${BELLS[bell]}: a bystander's longest wait, against placing them`,
      ({ large }) => [large.bells[bell].wait, large.placing],
      'at most',
      WAIT_SHARE,
    ),
    compare(
      `${bell}: that wait at a tenth of the size, against the whole`,
      ({ large, small }) => [small.bells[bell].wait, large.bells[bell].wait],
      'at least',
      0.5,
    ),
    compare(
      `${bell}: the work itself, against ${RELEASE}`,
      ({ large, released }) => [large.bells[bell].work, released.bells[bell].work],
      'at most',
      0.5,
    ),
  ]);
  const rung = rounds
    .flatMap(({ large, small }) => [large, small])
    .flatMap(({ bells }) => Object.values(bells));
  const unavailable = rung.reduce((sum, it) => sum + it.unavailable, 0);
  return [
    ...perBell,
    compare(
      "14:45: releasing one account's orders at once, against placing them all",
      ({ large }) => [large.releasing, large.placing],
      'at most',
      WAIT_SHARE,
    ),
    {
      name: "The bystander's 503s",
      figure: `${unavailable}`,
      detail: '',
      target: 'none',
      met: unavailable === 0,
    },
  ];
}

export async function atTheBells(rig: Rig): Promise<Finding[]> {
  const main = buildRelease(rig.folder);
  // The release makes the databases, as only the newer program can open the other's.
  const [large, small] = [
    await crowdOf(rig, ACCOUNTS, main),
    await crowdOf(rig, ACCOUNTS / SCALE, main),
  ];
  const dayOn = async (template: string, accounts: number, program?: string) => {
    const lenh = await rig.lenhOn(template, { main: program });
    const day = await busyDay(rig, lenh, accounts, !program);
    if (template === small) await lenh.assertReconciled();
    await rig.discard(lenh);
    return day;
  };
  const rounds: Round[] = [];
  for (let round = 0; round < SHORT_ROUNDS; round += 1) {
    rounds.push({
      released: await dayOn(large, ACCOUNTS, main),
      large: await dayOn(large, ACCOUNTS),
      small: await dayOn(small, ACCOUNTS / SCALE),
    });
    console.error(`Round ${round + 1} of ${SHORT_ROUNDS} is done.`);
  }
  return findingsOf(rounds);
}
