import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { mkdtemp, readdir, readFile, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { SetupError } from '#platform/config';
import type { DataFolder } from '../data-folder.js';
import { handOver, spawnOnFolder, type ServiceUser } from './user.js';

export const CLUSTER = 'postgres';
export const SUPERUSER = 'lenh';
const PASSWORD_FILE = 'postgres.password';
const DRAFT_PREFIX = 'postgres.draft-';

export interface Installation {
  folder: DataFolder;
  binaries: string;
  user: ServiceUser | null;
  log: string;
}

/** Creates the cluster unless it is there, and gives its password. */
export async function ensureCluster(installation: Installation, durable: boolean): Promise<string> {
  const { folder } = installation;
  for (const name of await readdir(folder.path)) {
    if (name.startsWith(DRAFT_PREFIX)) await folder.remove(name);
  }
  if (!existsSync(join(folder.path, CLUSTER))) return createCluster(installation, durable);
  const password = await folder.readSecret(PASSWORD_FILE);
  if (password) return password.trim();
  throw new SetupError(`The data folder ${folder.path} has a database but no ${PASSWORD_FILE}.`);
}

/** Made under another name and renamed when whole, so a kill half-way leaves only a draft. */
async function createCluster(
  { folder, binaries, user, log }: Installation,
  durable: boolean,
): Promise<string> {
  const password = randomBytes(24).toString('hex');
  await folder.writeSecret(PASSWORD_FILE, `${password}\n`);
  const draft = await mkdtemp(join(folder.path, DRAFT_PREFIX));
  try {
    await writeFile(join(draft, 'password'), password, { mode: 0o600 });
    if (user) await handOver(draft, user);
    const args = (reached: string) => [
      `--pgdata=${reached}/${CLUSTER}`,
      `--pwfile=${reached}/password`,
      `--username=${SUPERUSER}`,
      '--auth=scram-sha-256',
      '--encoding=UTF8',
      // Text sorts by its bytes and has Unicode's cases, whatever locales the host has.
      '--locale=C',
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
      '--no-instructions',
      ...(durable ? [] : ['--no-sync']),
    ];
    const initdb = spawnOnFolder(join(binaries, 'initdb'), args, { folder: draft, user, log });
    const [code] = (await once(initdb, 'exit')) as [number | null];
    if (code !== 0) {
      throw new SetupError(`Cannot create a database in ${folder.path}: ${await complaintIn(log)}`);
    }
    await folder.adopt(join(draft, CLUSTER), CLUSTER);
    return password;
  } finally {
    await folder.remove(basename(draft));
  }
}

/** The last thing that PostgreSQL gave as a reason to stop, and where to read the rest. */
export async function complaintIn(log: string): Promise<string> {
  const text = await readFile(log, 'utf8').catch(() => '');
  const complaints = [...text.matchAll(/(?:FATAL|PANIC|error|postgres): +(.*)/g)];
  return `${complaints.at(-1)?.[1] ?? 'it gave no reason'} (see ${log}).`;
}
