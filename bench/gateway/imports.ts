import { createWriteStream, openAsBlob } from 'node:fs';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { ratio, whole, type Finding } from '../engine/measure.js';
import { admitBystander, Bystander } from './bystander.js';
import { OPS_KEY, REFERENCE } from './market.js';
import type { Rig } from './rig.js';
import { millisecondsOf } from './rounds.js';
import type { Subject } from './subject.js';

const SYMBOL = 'HELD';
const FAMILIES = ['Nguyễn', 'Trần', 'Lê', 'Phạm', 'Hoàng', 'Vũ', 'Đặng'];
const NAMES = ['Thị Ánh', 'Văn Đức', 'Hoàng Yến', 'Quốc Dũng', 'Minh Châu'];
/** Most of a broker's accounts hold nothing. */
const ONE_HOLDER_IN = 4;
const LOOK_EVERY_MS = 250;
const MIB = 2 ** 20;

/** Deeper indexes cost a little more for each account. */
const TIME_FOR_EACH = 1.5;
const MEMORY = 1.25;
const LONGEST_WAIT_MS = 2000;

interface Job {
  id: string;
  status: string;
  ended: boolean;
  accounts: number;
}

function* lines(accounts: number): Generator<string> {
  yield 'Số tài khoản,Họ tên,Loại khách hàng,CCCD,Số dư tiền,Mã CK,Số lượng\n';
  for (let at = 0; at < accounts; at++) {
    const account = `002C${at.toString(36).toUpperCase().padStart(6, '0')}`;
    const name = `${FAMILIES[at % FAMILIES.length]} ${NAMES[at % NAMES.length]}`;
    // Personal ids do not come in the order of account numbers.
    const id = String((at * 7_368_787) % 99_999_999_977).padStart(12, '0');
    const holding = at % ONE_HOLDER_IN === 0 ? `${SYMBOL},100` : ',';
    yield `${account},${name},Cá nhân,${id},${1_000_000 + at},${holding}\n`;
  }
}

/** The most that the process has had in memory, its threads included, as Linux tells it. */
async function peakBytes(lenh: Subject): Promise<number> {
  const status = await readFile(`/proc/${lenh.process.pid}/status`, 'utf8');
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1]);
}

async function importFile(lenh: Subject, path: string, accounts: number): Promise<void> {
  const response = await fetch(`http://127.0.0.1:${lenh.port}/v1/admin/imports`, {
    method: 'POST',
    headers: { authorization: `Bearer ${OPS_KEY}` },
    body: await openAsBlob(path),
  });
  if (!response.ok) throw new Error(await response.text());
  let job = (await response.json()) as Job;
  while (!job.ended) {
    await delay(LOOK_EVERY_MS);
    job = await lenh.call<Job>('GET', `/v1/admin/imports/${job.id}`);
  }
  if (job.status !== 'DONE' || job.accounts !== accounts) throw new Error(JSON.stringify(job));
}

async function measure(rig: Rig, accounts: number) {
  const path = join(rig.folder, 'accounts.csv');
  await pipeline(lines(accounts), createWriteStream(path));
  const lenh = await rig.lenhOn('template0');
  const instrument = { symbol: SYMBOL, venue: 'HOSE', kind: 'STOCK', reference: REFERENCE };
  await lenh.call('POST', '/v1/admin/instruments', [instrument]);
  await admitBystander(lenh);
  const bystander = new Bystander(lenh);
  const time = await millisecondsOf(() => bystander.tradeDuring(importFile(lenh, path, accounts)));
  const memory = await peakBytes(lenh);
  await lenh.assertReconciled();
  await Promise.all([rig.discard(lenh), rm(path)]);
  return { accounts, time, memory, bystander };
}

/** One file of accounts at two sizes, each into a new database, while a client trades. */
export async function importsBySize(rig: Rig, few = 100_000, many = 1_000_000): Promise<Finding[]> {
  const [small, large] = [await measure(rig, few), await measure(rig, many)];
  const both = (show: (run: typeof small) => string) =>
    [small, large].map((run) => `${show(run)} for ${whole(run.accounts)}`).join(', ');
  const { longestWait, unavailable } = large.bystander;
  const sizes = `${whole(many)} accounts against ${whole(few)}`;
  return [
    ratio(
      `Time for each account in an import of ${sizes}`,
      large.time / many / (small.time / few),
      'at most',
      TIME_FOR_EACH,
      both(({ time }) => `${(time / 1000).toFixed(1)} s`),
    ),
    ratio(
      `Peak memory in an import of ${sizes}`,
      large.memory / small.memory,
      'at most',
      MEMORY,
      both(({ memory }) => `${whole(memory / MIB)} MiB`),
    ),
    {
      name: `Longest wait of an order during the import of ${whole(many)}`,
      figure: `${whole(longestWait)} ms`,
      detail: `until the exchange's answer; ${unavailable} requests got 503`,
      target: `at most ${whole(LONGEST_WAIT_MS)} ms, and no 503`,
      met: longestWait <= LONGEST_WAIT_MS && unavailable === 0,
    },
  ];
}
