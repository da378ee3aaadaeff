import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { chown, lchown, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { SetupError } from '#platform/config';

/** Who PostgreSQL runs as when lenh runs as root, which PostgreSQL refuses to be. */
export interface ServiceUser {
  uid: number;
  gid: number;
}

const USER_NAMES = ['postgres', 'nobody'];

/** Null when lenh is not root. An existing cluster keeps its owner, unless that is root. */
export async function serviceUserFor(cluster: string): Promise<ServiceUser | null> {
  if (process.getuid?.() !== 0) return null;
  const existing = await stat(cluster).catch(() => null);
  if (existing && existing.uid !== 0) return { uid: existing.uid, gid: existing.gid };
  const user = USER_NAMES.map(lookUp).find((found) => found !== null);
  if (!user) {
    throw new SetupError(
      'PostgreSQL cannot run as root, and there is no user "postgres" or "nobody" to run it as.',
    );
  }
  if (existing) await handOver(cluster, user);
  return user;
}

function lookUp(name: string): ServiceUser | null {
  const id = (flag: string) => Number(execFileSync('id', [flag, name], { stdio: 'pipe' }));
  try {
    return { uid: id('-u'), gid: id('-g') };
  } catch {
    return null;
  }
}

/** The folder itself goes last, so that an interrupted hand-over is done again. */
export async function handOver(folder: string, { uid, gid }: ServiceUser): Promise<void> {
  for (const entry of await readdir(folder, { recursive: true })) {
    await lchown(join(folder, entry), uid, gid);
  }
  await chown(folder, uid, gid);
}

/**
 * Runs one of PostgreSQL's programs on a folder. `args` is given the path by which the program
 * reaches it. On Linux the service user gets the folder as an open descriptor, so it needs no
 * right to pass through the folders above, such as /root, and none has to be loosened.
 */
export function spawnOnFolder(
  program: string,
  args: (folder: string) => string[],
  { folder, user, log }: { folder: string; user: ServiceUser | null; log: string },
): ChildProcess {
  const byDescriptor = user !== null && process.platform === 'linux';
  const output = openSync(log, 'a', 0o600);
  const descriptors = byDescriptor ? [openSync(folder, 'r')] : [];
  try {
    return spawn(program, args(byDescriptor ? '/proc/self/fd/3' : folder), {
      ...user,
      cwd: '/',
      // PostgreSQL gets none of the caller's PG variables, locale or secrets.
      env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' },
      stdio: ['ignore', output, output, ...descriptors],
      // The terminal's Ctrl-C must not reach it, because lenh stops the database last.
      detached: true,
    });
  } finally {
    for (const descriptor of [output, ...descriptors]) closeSync(descriptor);
  }
}
