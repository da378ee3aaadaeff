import { ratio, whole, type Finding } from '../engine/measure.js';
import { restart } from './days.js';
import type { Pattern } from './load/traffic.js';
import { ACCOUNTS } from './market.js';
import { populate, POSITIONS_PER_ACCOUNT } from './population.js';
import type { Rig } from './rig.js';
import { medians, millisecondsOf, SHORT_ROUNDS, WINDOW_SECONDS } from './rounds.js';
import { inParallel } from './seed.js';
import type { Subject } from './subject.js';

const MANY_ACCOUNTS = 1_000_000;
const SEARCHES = 20;
const PAGE = 20;

const TERMS = {
  'a common name': ['Nguyễn', 'tran', 'Hương', 'thi'],
  'a whole name': ['Nguyễn Văn Dũng', 'tran thi huong', 'Lê Minh Tuấn', 'Phạm Thị Thu Hà'],
  'a rare name': ['Quách Diệu Cúc', 'ta nhat khiem', 'Kiều Bích Trâm', 'Nguyễn Tấn Gia Triết'],
  'an absent name': ['Smith', 'Nguyễn Văn Tèo', 'hoang hoang hoang hoang', 'Nghiêm'],
  'one or two letters': ['n', 'ng', 'z', 'xq'],
  'part of a number': ['001C000777', '000123', '0456', 'c00099'],
};

type Pair = Record<'few' | 'many', Subject>;

async function lenhWith(rig: Rig, accounts: number): Promise<Subject> {
  const lenh = await rig.lenh();
  await lenh.stop();
  await populate(rig, lenh.database, accounts);
  return rig.track(await lenh.again());
}

function slowdown(name: string, { few, many }: Record<keyof Pair, number>): Finding {
  const times = `${many.toFixed(1)} ms against ${few.toFixed(1)} ms`;
  return ratio(name, many / few, 'at most', 2, times);
}

function search(lenh: Subject, terms: string[]) {
  const ask = (index: number) => {
    const term = encodeURIComponent(terms[index % terms.length] ?? '');
    return lenh.call('GET', `/v1/staff/accounts?limit=${PAGE}&q=${term}`);
  };
  return async () => (await millisecondsOf(() => inParallel(SEARCHES, ask, 1))) / SEARCHES;
}

async function searches({ few, many }: Pair): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [kind, terms] of Object.entries(TERMS)) {
    const times = await medians({ few: search(few, terms), many: search(many, terms) });
    findings.push(slowdown(`a search for ${kind}`, times));
  }
  return findings;
}

async function orders(rig: Rig, { few, many }: Pair, accounts: number, seconds: number) {
  const rate = (lenh: Subject, pattern: Pattern) => async () =>
    (await rig.flood(lenh, seconds, pattern)).perSecond;
  const anyOf = (among: number) => ({ among, symbolsEach: POSITIONS_PER_ACCOUNT });
  const peak = await medians(
    {
      few: rate(few, 'spread'),
      many: rate(many, 'spread'),
      anyOfFew: rate(few, anyOf(ACCOUNTS)),
      anyOfMany: rate(many, anyOf(accounts)),
    },
    { rounds: SHORT_ROUNDS, warmUps: 1 },
  );
  const share = (name: string, figure: number, of: number) =>
    ratio(name, figure / of, 'at least', 0.9, `${whole(figure)}/s against ${whole(of)}/s`);
  return [
    share(`orders from ${whole(ACCOUNTS)} of them`, peak.many, peak.few),
    share('orders from any of them', peak.anyOfMany, peak.anyOfFew),
  ];
}

/** A large broker against a small one. Starts come first, while neither has orders to load. */
export async function withManyAccounts(
  rig: Rig,
  accounts = MANY_ACCOUNTS,
  seconds = WINDOW_SECONDS,
): Promise<Finding[]> {
  const first = { few: await lenhWith(rig, ACCOUNTS), many: await lenhWith(rig, accounts) };
  const pair = { ...first };
  const start = (size: keyof Pair) => restart(rig, first[size], (lenh) => (pair[size] = lenh));
  const starts = await medians(
    { few: start('few'), many: start('many') },
    { rounds: SHORT_ROUNDS, warmUps: 0 },
  );
  const findings = [
    slowdown('the start of the program', starts),
    ...(await searches(pair)),
    ...(await orders(rig, pair, accounts, seconds)),
  ];
  return findings.map((it) => ({ ...it, name: `With ${whole(accounts)} accounts, ${it.name}` }));
}
