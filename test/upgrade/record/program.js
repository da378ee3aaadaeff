import { spawn } from 'node:child_process';
import { once } from 'node:events';

const STREAM_TIMEOUT_MS = 10_000;

/** A release's built program on one database, and calls to it. */
export class Program {
  constructor(main, env) {
    this.main = main;
    this.env = env;
  }

  async start() {
    const args = [this.main, 'start', '--empty', '--port', '0', '--log-level', 'error'];
    this.child = spawn(process.execPath, args, {
      env: this.env,
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    this.exited = once(this.child, 'exit');
    this.url = await new Promise((resolve, reject) => {
      this.child.stdout.on('data', (text) => {
        const [, url] = /listening on (\S+)/.exec(text) ?? [];
        if (url) resolve(url);
      });
      this.exited.then(() => reject(new Error('The release did not start')));
    });
    await this.flush();
  }

  async stop(signal) {
    this.child?.kill(signal);
    await this.exited;
  }

  async send({ method = 'GET', path, body, key = this.env.LENH_OPS_KEY, headers = {} }) {
    const response = await fetch(this.url + path, {
      method,
      body: body && JSON.stringify(body),
      headers: {
        authorization: `Bearer ${key}`,
        ...(body && { 'content-type': 'application/json' }),
        ...headers,
      },
    });
    const text = await response.text();
    return { status: response.status, body: text ? JSON.parse(text) : null };
  }

  /** The body of a call by ops that has to succeed. */
  async call(method, path, body) {
    const answer = await this.send({ method, path, body });
    if (answer.status < 300) return answer.body;
    throw new Error(`${method} ${path} gave ${JSON.stringify(answer.body)}`);
  }

  flush() {
    return this.call('POST', '/v1/admin/link/flush');
  }

  /** An account's events after one id, up to and including another. */
  async events(account, after, last) {
    const response = await fetch(`${this.url}/v1/accounts/${account}/events`, {
      headers: { authorization: `Bearer ${this.env.LENH_OPS_KEY}`, 'last-event-id': `${after}` },
      signal: AbortSignal.timeout(STREAM_TIMEOUT_MS),
    });
    let text = '';
    for await (const part of response.body.pipeThrough(new TextDecoderStream())) {
      text += part;
      if (new RegExp(`^id: ?${last}$`, 'm').test(text) && text.endsWith('\n\n')) break;
    }
    return text.split('\n\n').flatMap((block) => {
      const lines = [...block.matchAll(/^(id|event|data): ?(.*)$/gm)];
      const { id, event, data } = Object.fromEntries(lines.map((line) => line.slice(1)));
      return id && data ? [{ id, event, data: JSON.parse(data) }] : [];
    });
  }
}
