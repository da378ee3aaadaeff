import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { rename } from 'node:fs/promises';
import { totalmem } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { SetupError } from '#platform/config';
import type { DataFolder } from '../data-folder.js';
import { LOOPBACK, probePort } from '../listen.js';
import { findBinaries } from './binaries.js';
import { CLUSTER, complaintIn, ensureCluster, SUPERUSER, type Installation } from './cluster.js';
import { markOf, POLL_MS, readPidFile, shutDown, stopOrphan } from './orphan.js';
import { serviceUserFor, spawnOnFolder } from './user.js';

export interface PostgresOptions {
  /** A free one by default. */
  port?: number;
  /** False skips waiting for the disk, for a database that will be thrown away. */
  durable?: boolean;
  /** Called if the server ends without being asked to. */
  onLost?: (error: SetupError) => void;
}

export interface Postgres {
  url: string;
  port: number;
  pid: number;
  stop(): Promise<void>;
}

const MEGABYTE = 2 ** 20;
const START_ATTEMPTS = 20;
const RETRY_MS = 250;
/** A killed server's processes take a moment to go, and a free port can be taken meanwhile. */
const PASSING_COMPLAINT = /still in use|could not create any TCP/;

function tuning(durable: boolean): Record<string, string | number> {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity) / MEGABYTE;
  return {
    listen_addresses: LOOPBACK,
    unix_socket_directories: '',
    max_connections: 300,
    shared_buffers: `${Math.round(Math.min(512, memory / 8))}MB`,
    work_mem: '16MB',
    // Few checkpoints, so that a page is rarely written whole to the log.
    max_wal_size: '2GB',
    checkpoint_timeout: '15min',
    // Compiling costs more than any of these short statements takes to run.
    jit: 'off',
    random_page_cost: 1.1,
    // The outbox and the queues are small tables whose rows die within moments.
    autovacuum_naptime: '10s',
    log_checkpoints: 'off',
    fsync: durable ? 'on' : 'off',
    full_page_writes: durable ? 'on' : 'off',
    synchronous_commit: 'on',
  };
}

/** Starts the folder's PostgreSQL, whatever state an earlier run left it in. */
export async function startPostgres(
  folder: DataFolder,
  options: PostgresOptions = {},
): Promise<Postgres> {
  const { durable = true, onLost } = options;
  const cluster = join(folder.path, CLUSTER);
  const log = join(folder.path, 'postgres.log');
  const user = await serviceUserFor(cluster);
  const installation = { folder, user, log, binaries: await findBinaries(user, folder.path) };
  await rename(log, `${log}.old`).catch(() => undefined);
  const password = await ensureCluster(installation, durable);
  const { server, port } = await launch(installation, options.port, durable);

  const pid = server.pid ?? 0;
  const stopAtExit = () => server.kill('SIGINT');
  const reportLoss = () =>
    onLost?.(new SetupError(`The embedded PostgreSQL ended unexpectedly (see ${log}).`));
  process.once('exit', stopAtExit);
  server.once('exit', () => process.off('exit', stopAtExit)).once('exit', reportLoss);
  return {
    url: `postgres://${SUPERUSER}:${password}@${LOOPBACK}:${port}/postgres?sslmode=disable`,
    port,
    pid,
    stop: () => {
      server.off('exit', reportLoss);
      return shutDown(pid, () => isRunning(server));
    },
  };
}

async function launch(
  { folder, binaries, user, log }: Installation,
  wantedPort: number | undefined,
  durable: boolean,
): Promise<{ server: ChildProcess; port: number }> {
  const cluster = join(folder.path, CLUSTER);
  await stopOrphan(folder);
  for (let attempt = 1; ; attempt++) {
    const port = wantedPort ?? (await probePort(LOOPBACK, 0));
    const settings = Object.entries({ ...tuning(durable), port });
    const flags = settings.map(([name, value]) => `--${name}=${value}`);
    const args = (reached: string) => ['-D', reached, markOf(folder), ...flags];
    const server = spawnOnFolder(join(binaries, 'postgres'), args, { folder: cluster, user, log });
    if (await becomesReady(server, cluster)) return { server, port };
    const complaint = await complaintIn(log);
    if (attempt === START_ATTEMPTS || !PASSING_COMPLAINT.test(complaint)) {
      throw new SetupError(`The embedded PostgreSQL did not start: ${complaint}`);
    }
    await delay(RETRY_MS);
  }
}

/** No time limit: recovery after a crash takes as long as it takes. */
async function becomesReady(server: ChildProcess, cluster: string): Promise<boolean> {
  await once(server, 'spawn');
  while (isRunning(server)) {
    const { pid, ready } = await readPidFile(cluster);
    if (ready && pid === server.pid) return true;
    await delay(POLL_MS);
  }
  return false;
}

function isRunning(server: ChildProcess): boolean {
  return server.exitCode === null && server.signalCode === null;
}
