import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const KEPT_LOG_CHARS = 4000;

export interface Launched {
  url: string;
  stop: () => Promise<void>;
}

/**
 * In a process of its own, out of reach of a test runner's module loader and fake timers. It sees
 * only these variables, so an app's own DATABASE_URL is never touched.
 */
export async function launch(variables: Record<string, string>): Promise<Launched> {
  const data = await mkdtemp(join(tmpdir(), 'lenh-test-'));
  const child = fork(new URL('child.js', import.meta.url), [data], {
    env: { PATH: process.env.PATH, ...variables },
    execArgv: [],
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
  let log = '';
  child.stderr
    ?.setEncoding('utf8')
    .on('data', (text) => (log = (log + text).slice(-KEPT_LOG_CHARS)));
  const closed = once(child, 'close');
  const url = await Promise.race([
    once(child, 'message').then(([message]) => String(message)),
    closed.then(() => null),
  ]);
  if (url === null) throw new Error(`lenh did not start. ${log.trim()}`);

  async function stop(): Promise<void> {
    child.kill();
    await closed;
    if (child.exitCode !== 0) throw new Error(`lenh did not stop cleanly. ${log.trim()}`);
  }
  return { url, stop };
}
