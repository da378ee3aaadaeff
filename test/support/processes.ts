import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { probePort } from '../../apps/cli/src/listen.js';
import { fileWithKeeper, onCleanUp } from './cleanup.js';

export const ROOT = join(__dirname, '../..');
export const PROGRAM = join(ROOT, 'dist/apps/cli/src/main.js');

const OWN_SETTING = /^(LENH_|PG|(PORT|HOST|DATABASE_URL|REDIS_URL)$)/;
const POLL_MS = 15;
/** A slow or busy machine can multiply every wait. */
const PATIENCE = Number(process.env.LENH_TEST_PATIENCE ?? 1);

/** Polls until `check` gives something truthy without throwing, and gives that. */
export async function eventually(check, timeoutMs = 30_000) {
  const deadline = Date.now() + timeoutMs * PATIENCE;
  for (;;) {
    let failure = new Error(`Still not so after ${timeoutMs * PATIENCE} ms: ${check}`);
    try {
      const result = await check();
      if (result) return result;
    } catch (error) {
      failure = error;
    }
    if (Date.now() > deadline) throw failure;
    await delay(POLL_MS);
  }
}

export function freePort() {
  return probePort('127.0.0.1', 0);
}

/** A child process in a group of its own, with its output kept. It is killed with the test file. */
export class Child {
  stdout = '';
  stderr = '';
  running = true;
  /** Gives `{ code, signal, stdout, stderr }`. */
  exited;
  private readonly process;

  /** `options` are those of `spawn`. None of the developer's own lenh settings is inherited. */
  constructor(command, args, { env = {}, ...options } = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !OWN_SETTING.test(name));
    this.process = spawn(command, args, {
      cwd: ROOT,
      ...options,
      env: { ...Object.fromEntries(inherited), ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
      detached: true,
    });
    const withdraw = fileWithKeeper(this.pid);
    this.process.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    this.process.stderr.setEncoding('utf8').on('data', (text) => {
      this.stderr += text;
      if (process.env.LENH_TEST_LOGS) process.stderr.write(text);
    });
    this.exited = once(this.process, 'close')
      .then(([code, signal]) => ({ code, signal, stdout: this.stdout, stderr: this.stderr }))
      .finally(() => {
        this.running = false;
        withdraw();
      });
    onCleanUp(() => this.kill());
  }

  get pid() {
    return this.process.pid;
  }

  /** The lines of standard error that are JSON logs, parsed. */
  get logs() {
    const whole = this.stderr.split('\n').slice(0, -1);
    return whole.filter((line) => line.startsWith('{')).map((line) => JSON.parse(line));
  }

  /** The match of a pattern in standard output, once it is there. */
  async waitFor(pattern, timeoutMs = 120_000) {
    const settled = () => pattern.test(this.stdout) || !this.running;
    await eventually(settled, timeoutMs).catch(() => undefined);
    const match = pattern.exec(this.stdout);
    if (match) return match;
    throw new Error(`The process never printed ${pattern}:\n${this.stdout}\n${this.stderr}`);
  }

  /** To this process alone: SIGSTOP freezes it and SIGCONT wakes it. */
  signal(name) {
    this.process.kill(name);
  }

  stop(signal = 'SIGTERM') {
    this.signal(signal);
    return this.exited;
  }

  /** kill -9, or another signal to the whole group as a terminal sends it. */
  kill(signal = 'SIGKILL') {
    try {
      if (this.running) process.kill(-this.pid, signal);
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
    return this.exited;
  }
}

/** The built program, bundled, with just these arguments and variables. `launcher` is another way to run it. */
export function spawnLenh(args, env = {}, options = {}) {
  const { launcher = JSON.parse(process.env.LENH_TEST_LAUNCHER), ...rest } = options;
  return new Child(launcher[0], [...launcher.slice(1), ...args], { ...rest, env });
}

/** Runs it to its end, and gives `{ code, signal, stdout, stderr }`. */
export function runLenh(args, env = {}, options = {}) {
  return spawnLenh(args, env, options).exited;
}

/** Expects the end of a refused start: one line that matches, and nothing else. */
export function expectRefusal({ code, stdout, stderr }, pattern) {
  expect(stderr).toMatch(/^lenh: .*\n$/);
  expect(stderr).toMatch(pattern);
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
}

export function findOnPath(...names) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin'];
  const paths = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  return paths.find((path) => existsSync(path)) ?? null;
}

export const REDIS_SERVER = findOnPath('redis-server');
export const CHROMIUM = findOnPath('chromium', 'chromium-browser', 'google-chrome');

export function describeWith(tool, path) {
  return (title, body) => {
    if (path) return describe(title, body);
    const notice = `"${title}" needs ${tool} on PATH`;
    process.stderr.write(`Not run: ${notice}\n`);
    // Counted as not run, which fails a CI run.
    test['todo'](notice);
  };
}

/** Like `describe`, for tests that run when the tool is installed and say so when it isn't. */
export const describeWithRedis = describeWith('redis-server', REDIS_SERVER);
export const describeWithChromium = describeWith('chromium', CHROMIUM);

/** The same tests on both queue backends: `body` gets the `redis` option for `startLenh`. */
export function describeOnBothQueues(title, body) {
  describe(`${title}, with queues on PostgreSQL`, () => body({ redis: false }));
  describeWithRedis(`${title}, with queues on Redis`, () => body({ redis: true }));
}
