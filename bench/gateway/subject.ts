import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { OPS_KEY } from './market.js';
import { millisecondsOf } from './rounds.js';

/** Starts a process and waits for a line of its output; gives the pattern's first group. */
export async function startProcess(
  command: string,
  args: string[],
  ready: RegExp,
  env = {},
): Promise<[ChildProcess, string]> {
  const child = spawn(command, args, {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const kill = () => child.kill('SIGKILL');
  process.once('exit', kill);
  child.once('exit', () => process.off('exit', kill));
  const match = await new Promise<string>((resolve, reject) => {
    let output = '';
    child.stdout.on('data', (chunk: Buffer) => {
      output += chunk.toString();
      const found = ready.exec(output);
      if (found) resolve(found[1] ?? '');
    });
    child.once('error', (error) =>
      reject(new Error(`${command} could not be started: ${error.message}`)),
    );
    child.once('exit', () => reject(new Error(`${command} ended early: ${output}`)));
  });
  return [child, match];
}

/** A server under test. */
export class Subject {
  private constructor(
    readonly process: ChildProcess,
    readonly port: number,
    private readonly args: string[],
    private readonly env: { DATABASE_URL: string },
  ) {}

  static async start(args: string[], env: { DATABASE_URL: string }): Promise<Subject> {
    const [child, port] = await startProcess(
      process.execPath,
      [...process.execArgv, ...args],
      /listening on \S+:(\d+)\n/,
      env,
    );
    return new Subject(child, Number(port), args, env);
  }

  get database(): string {
    return new URL(this.env.DATABASE_URL).pathname.slice(1);
  }

  /** As ops. Text is sent as it is, and anything else as JSON. */
  request(method: string, path: string, body?: object | string): Promise<Response> {
    return fetch(`http://127.0.0.1:${this.port}${path}`, {
      method,
      headers: { authorization: `Bearer ${OPS_KEY}` },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
  }

  /** Anything but success ends the benchmark. */
  async call<Answer>(method: string, path: string, body?: object | string): Promise<Answer> {
    const response = await this.request(method, path, body);
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return (await response.json()) as Answer;
  }

  /** Moves the clock, and gives the milliseconds that it took. */
  jump(day: string, time: string): Promise<number> {
    return millisecondsOf(() =>
      this.call('POST', '/v1/admin/clock', { to: `${day}T${time}:00+07:00` }),
    );
  }

  async assertReconciled(): Promise<void> {
    const result = await this.call<{ ok: boolean }>('GET', '/v1/admin/reconciliation');
    if (!result.ok) throw new Error(`Reconciliation found breaks: ${JSON.stringify(result)}`);
  }

  /** For a server that was started with the heap probe. */
  async heapBytes(): Promise<number> {
    const { stdout } = this.process;
    if (!stdout) throw new Error('The server has no output');
    this.process.kill('SIGUSR2');
    const [line] = (await once(stdout, 'data')) as [Buffer];
    return Number(/heap (\d+)/.exec(line.toString())?.[1]);
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    if (this.process.kill(signal)) await once(this.process, 'exit');
  }

  again(): Promise<Subject> {
    return Subject.start(this.args, this.env);
  }
}
