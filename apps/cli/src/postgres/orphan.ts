import { spawnSync } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SetupError } from '#platform/config';
import type { DataFolder } from '../data-folder.js';
import { hasCode } from '../failure.js';
import { CLUSTER } from './cluster.js';

export const POLL_MS = 20;
/** PostgreSQL's three kinds of shutdown, mildest first. */
const SHUTDOWNS = [
  // Lets connections that are closing do so, rather than see an error.
  { signal: 'SIGTERM', patienceMs: 500 },
  { signal: 'SIGINT', patienceMs: 10_000 },
  // Skips the checkpoint; the next start recovers from the log.
  { signal: 'SIGQUIT', patienceMs: 10_000 },
] as const;

/** The argument by which a folder's server is known in the list of processes. */
export function markOf(folder: DataFolder): string {
  return `--cluster_name=${folder.identity}`;
}

/** What a server writes about itself into its cluster. */
export async function readPidFile(cluster: string): Promise<{ pid: number; ready: boolean }> {
  const text = await readFile(join(cluster, 'postmaster.pid'), 'utf8').catch(() => '');
  const lines = text.split('\n');
  return { pid: Number(lines[0]), ready: lines[7]?.trim() === 'ready' };
}

/**
 * Stops the server that a killed lenh left running. The pid on file may by now belong to any other
 * process, or to the server of the folder that this one was copied from; only a process that has
 * this folder's mark among its arguments is ours.
 */
export async function stopOrphan(folder: DataFolder): Promise<void> {
  const cluster = join(folder.path, CLUSTER);
  const mark = markOf(folder);
  const { pid } = await readPidFile(cluster);
  await shutDown(pid, async () => pid > 0 && (await argumentsOf(pid)).includes(mark));
  // PostgreSQL would take a reused pid, or a dead one that nobody has reaped, for a live server.
  await rm(join(cluster, 'postmaster.pid'), { force: true });
}

export async function shutDown(
  pid: number,
  isRunning: () => boolean | Promise<boolean>,
): Promise<void> {
  for (const { signal, patienceMs } of SHUTDOWNS) {
    if (!(await isRunning())) return;
    send(pid, signal);
    const deadline = Date.now() + patienceMs;
    while (Date.now() < deadline && (await isRunning())) await delay(POLL_MS);
  }
  if (await isRunning()) throw new SetupError(`PostgreSQL (process ${pid}) does not stop.`);
}

function send(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (!hasCode(error, 'ESRCH')) throw error;
  }
}

async function argumentsOf(pid: number): Promise<string[]> {
  const line =
    process.platform === 'linux'
      ? await readFile(`/proc/${pid}/cmdline`, 'utf8').catch(() => '')
      : spawnSync('ps', ['-ww', '-o', 'command=', '-p', `${pid}`], { encoding: 'utf8' }).stdout;
  return line.replaceAll('\0', ' ').split(/\s/);
}
