import { createReadStream, openAsBlob } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import { blob } from 'node:stream/consumers';
import { ConnectionError, Lenh, LenhError } from '#client';
import { SetupError } from '#platform/config';
import { causeOf, hasCode } from '../failure.js';
import { KEY } from '../values.js';
import { waitingFor, type Refused } from './answers.js';

const TIMEOUT_MS = 240_000;

/** A file is read as it is sent. A pipe has to be read first, since its size is not known. */
export async function openUpload(path: string, most: number): Promise<Blob> {
  try {
    await access(path, constants.R_OK);
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Error('it is a folder');
    const file = stats.isFile()
      ? await openAsBlob(path)
      : await blob(createReadStream(path, { end: most }));
    if (file.size > most) throw new Error(`it is larger than ${most} bytes`);
    return file;
  } catch (error) {
    const cause = hasCode(error, 'ENOENT') ? 'there is no such file' : causeOf(error);
    throw new SetupError(`Cannot read ${path}: ${cause}.`);
  }
}

/** With any other choice of these, fetch keeps a copy of the whole body for sending it again. */
const fetchOnce: typeof fetch = (url, init) =>
  fetch(url, { ...init, redirect: 'error', window: null });

/** A client of a running gateway, which puts its failures in the command's terms. */
export class Gateway extends Lenh {
  private readonly origin: string;

  constructor({ url, key }: { url: string; key?: string }) {
    const base = /^https?:\/\/[^/]/i.test(url) && URL.canParse(url) ? new URL(url) : null;
    if (!base || base.username || base.password) {
      throw new SetupError('--url must be an address such as http://127.0.0.1:3000.');
    }
    if (!key) throw new SetupError('Give an ops key in LENH_OPS_KEY, or with --key.');
    if (!KEY.read(key)) throw new SetupError(`The key must be ${KEY.expected}.`);
    super({
      url: base.origin + base.pathname,
      key,
      retries: 0,
      timeoutMs: TIMEOUT_MS,
      fetch: fetchOnce,
    });
    this.origin = base.origin;
  }

  /** Gives a call's answer or its refusal. `expected` is a field that lenh's own answer has. */
  async hear<Answer extends object>(
    call: Promise<Answer>,
    expected: keyof Answer,
  ): Promise<Answer | Refused> {
    try {
      const answer = Object(await call) as Answer;
      if ('askedBy' in answer && 'id' in answer) return waitingFor(String(answer.id));
      if (expected in answer) return answer;
    } catch (error) {
      if (!(error instanceof LenhError)) throw this.noAnswer(error);
      if (error.status === 401) throw new SetupError(`${this.origin} does not know this key.`);
      if (error.violations.length > 0) return error.problem;
      throw new SetupError(`${this.origin} answered ${error.status}, and not as lenh does.`);
    }
    throw new SetupError(`${this.origin} answered, but not as lenh does.`);
  }

  private noAnswer(error: unknown): unknown {
    if (!(error instanceof ConnectionError && error.cause instanceof Error)) return error;
    if (error.cause instanceof SyntaxError)
      return new SetupError(`${this.origin} answered, but not as lenh does.`);
    const cause = error.cause.cause ?? error.cause;
    const advice = hasCode(cause, 'ECONNREFUSED')
      ? 'Is lenh running there? --url names another gateway'
      : 'The file may have been loaded; loading it again doubles nothing';
    return new SetupError(`No answer from ${this.origin} (${causeOf(cause)}). ${advice}.`);
  }
}
