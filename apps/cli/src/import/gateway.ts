import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { SetupError } from '#platform/config';
import { causeOf, hasCode } from '../failure.js';
import { KEY } from '../values.js';
import { isApproval, waitingFor, type Refused } from './answers.js';

const TIMEOUT_MS = 240_000;

export interface Upload {
  stream: Readable;
  /** Unknown for a pipe. */
  size: number | undefined;
}

interface Request {
  query?: object;
  json?: object;
  file?: Upload;
}

export async function openUpload(path: string, most: number): Promise<Upload> {
  try {
    const file = await open(path);
    const stats = await file.stat();
    if (stats.isDirectory()) throw new Error('it is a folder');
    if (stats.size > most) throw new Error(`it is larger than ${most} bytes`);
    return { stream: file.createReadStream(), size: stats.isFile() ? stats.size : undefined };
  } catch (error) {
    const cause = hasCode(error, 'ENOENT') ? 'there is no such file' : causeOf(error);
    throw new SetupError(`Cannot read ${path}: ${cause}.`);
  }
}

function contentOf({ json, file }: Request): RequestInit & { headers: Record<string, string> } {
  if (json) return { body: JSON.stringify(json), headers: { 'content-type': 'application/json' } };
  if (!file) return { headers: {} };
  const length = file.size === undefined ? undefined : { 'content-length': String(file.size) };
  return {
    body: Readable.toWeb(file.stream) as ReadableStream,
    duplex: 'half',
    headers: { 'content-type': 'application/octet-stream', ...length },
  };
}

/** The routes for ops of a running gateway. */
export class Gateway {
  private readonly base: URL;
  private readonly key: string;

  constructor({ url, key }: { url: string; key?: string }) {
    const base = /^https?:\/\//i.test(url) && URL.canParse(url) ? new URL(url) : null;
    if (!base || base.username || base.password) {
      throw new SetupError('--url must be an address such as http://127.0.0.1:3000.');
    }
    if (!key) throw new SetupError('Give an ops key in LENH_OPS_KEY, or with --key.');
    if (!KEY.read(key)) throw new SetupError(`The key must be ${KEY.expected}.`);
    this.base = base;
    this.key = key;
  }

  /** `expected` is a field that lenh's own answer has. */
  async ask<Answer extends object>(
    route: `${'GET' | 'POST'} ${string}`,
    expected: keyof Answer & string,
    request: Request = {},
  ): Promise<Answer | Refused> {
    const { origin } = this.base;
    const response = await this.send(route, request);
    if (response.status === 401) throw new SetupError(`${origin} does not know this key.`);
    const answer: unknown = await response.json().catch(() => null);
    if (response.ok && isApproval(answer)) return waitingFor(answer.id);
    const field = response.ok ? expected : 'violations';
    if (typeof answer === 'object' && answer !== null && field in answer) {
      return answer as Answer | Refused;
    }
    throw new SetupError(`${origin} answered ${response.status}, and not as lenh does.`);
  }

  private async send(route: string, request: Request): Promise<Response> {
    const [method, path] = route.split(' ');
    const address = new URL(`${this.base.pathname.replace(/\/$/, '')}/v1/admin/${path}`, this.base);
    for (const [name, value] of Object.entries(request.query ?? {})) {
      const values: unknown[] = value === undefined ? [] : [value].flat();
      for (const each of values) address.searchParams.append(name, String(each));
    }
    const { headers, ...content } = contentOf(request);
    try {
      return await fetch(address, {
        method,
        ...content,
        headers: { ...headers, authorization: `Bearer ${this.key}` },
        // With any other choice, fetch keeps a copy of the whole body for sending it again.
        redirect: 'error',
        window: null,
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
    } catch (error) {
      const cause = (error as Error).cause ?? error;
      const advice = hasCode(cause, 'ECONNREFUSED')
        ? 'Is lenh running there? --url names another gateway'
        : 'The file may have been loaded; loading it again doubles nothing';
      throw new SetupError(`No answer from ${address.origin} (${causeOf(cause)}). ${advice}.`);
    }
  }
}
