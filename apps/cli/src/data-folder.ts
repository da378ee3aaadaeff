import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { constants } from 'node:fs';
import * as fs from 'node:fs/promises';
import { createServer } from 'node:net';
import { join, resolve } from 'node:path';
import { SetupError } from '#platform/config';
import { causeOf, hasCode } from './failure.js';

/** macOS's flag for "open with an exclusive lock", which Node passes on but does not name. */
const O_EXLOCK = 0x20;

/** The folder of the embedded database and its secrets, which one process has to itself. */
export class DataFolder {
  private constructor(
    readonly path: string,
    /** Stays the same when the folder is moved, and differs in a copy. */
    readonly identity: string,
    readonly release: () => unknown,
  ) {}

  static async open(given: string): Promise<DataFolder> {
    if (process.platform === 'win32') {
      throw new SetupError('The embedded database needs Linux, macOS or WSL; or set DATABASE_URL.');
    }
    try {
      // Others may pass through but not look: under root, PostgreSQL runs as another user.
      await fs.mkdir(given, { recursive: true, mode: 0o711 });
      const path = await fs.realpath(given);
      await fs.access(path, constants.R_OK | constants.W_OK | constants.X_OK);
      const { dev, ino } = await fs.stat(path, { bigint: true });
      const identity = `lenh-${dev}-${ino}`;
      return new DataFolder(path, identity, await lock(path, identity));
    } catch (error) {
      const inUse = hasCode(error, 'EADDRINUSE') || hasCode(error, 'EAGAIN');
      const cause = inUse ? 'it is in use by another lenh' : causeOf(error);
      throw unusable(resolve(given), cause);
    }
  }

  async readSecret(name: string): Promise<string | null> {
    try {
      return await fs.readFile(join(this.path, name), 'utf8');
    } catch (error) {
      if (hasCode(error, 'ENOENT')) return null;
      throw unusable(this.path, causeOf(error));
    }
  }

  /** Readable by its owner alone, and whole or absent after a crash. */
  async writeSecret(name: string, text: string): Promise<void> {
    const draft = join(this.path, `${name}.new`);
    try {
      await fs.rm(draft, { force: true });
      await fs.writeFile(draft, text, { mode: 0o600, flag: 'wx', flush: true });
      await this.adopt(draft, name);
    } catch (error) {
      throw unusable(this.path, causeOf(error));
    }
  }

  /** Gives a finished file or folder its name, durably. */
  async adopt(draft: string, name: string): Promise<void> {
    await fs.rename(draft, join(this.path, name));
    const folder = await fs.open(this.path);
    await folder.sync().finally(() => folder.close());
  }

  remove(name: string): Promise<void> {
    return fs.rm(join(this.path, name), { recursive: true, force: true, maxRetries: 10 });
  }
}

function unusable(path: string, cause: string): SetupError {
  return new SetupError(`Cannot use the data folder ${path}: ${cause}.`);
}

/** The kernel holds the lock, so no kind of death leaves it behind. Gives the way to release it. */
async function lock(path: string, identity: string): Promise<() => unknown> {
  if (process.platform !== 'linux') {
    const flags = constants.O_CREAT | constants.O_NONBLOCK | O_EXLOCK;
    const file = await fs.open(join(path, 'lock'), flags, 0o600);
    return () => file.close();
  }
  // Node cannot lock a file on Linux, but a name in the abstract socket space has one owner too.
  const name = `\0${identity}-${createHash('sha256').update(path).digest('base64url')}`;
  const server = createServer((socket) => socket.destroy()).unref();
  await once(server.listen(name), 'listening');
  return () => server.close();
}
