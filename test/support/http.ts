import { onCleanUp } from './cleanup.js';
import { eventually } from './processes.js';

/** HTTP calls with one key. Each gives `{ status, body, headers }`, whatever the status. */
export class Api {
  /** `base` is a function, since a restarted server has another port. */
  constructor(
    readonly base: () => string,
    readonly key: string | null,
  ) {}

  get(path, headers = {}) {
    return this.request('GET', path, undefined, headers);
  }

  post(path, body?, headers = {}) {
    return this.request('POST', path, body, headers);
  }

  patch(path, body?, headers = {}) {
    return this.request('PATCH', path, body, headers);
  }

  put(path, body?, headers = {}) {
    return this.request('PUT', path, body, headers);
  }

  delete(path, body?, headers = {}) {
    return this.request('DELETE', path, body, headers);
  }

  /** Text and bytes are sent as they are, anything else as JSON. `bytes` is the raw answer. */
  async request(method, path, body?, headers = {}) {
    const raw = body === undefined || typeof body === 'string' || ArrayBuffer.isView(body);
    const response = await fetch(this.base() + path, {
      method,
      body: raw ? body : JSON.stringify(body),
      headers: this.headers(headers, body === undefined ? null : 'application/json'),
      redirect: 'manual',
    });
    const bytes = Buffer.from(await response.arrayBuffer());
    const isJson = response.headers.get('content-type')?.includes('json') && bytes.length > 0;
    const answer = {
      status: response.status,
      body: isJson ? JSON.parse(bytes.toString()) : bytes.toString(),
      headers: Object.fromEntries(response.headers),
    };
    return Object.defineProperty(answer, 'bytes', { value: bytes });
  }

  /** The items of every page of a list. */
  async all(path) {
    const items = [];
    const first = `${path}${path.includes('?') ? '&' : '?'}limit=1000`;
    for (let next = first; next;) {
      const page = await ok(this.get(next));
      items.push(...page.items);
      next = page.next && `${first}&after=${encodeURIComponent(page.next)}`;
    }
    return items;
  }

  /** Opens a stream of server-sent events, and resolves when its headers have come. */
  async stream(path, headers = {}) {
    const closer = new AbortController();
    onCleanUp(() => closer.abort());
    const request = { headers: this.headers(headers, null), signal: closer.signal };
    return new EventStream(await fetch(this.base() + path, request), closer);
  }

  private headers(given, contentType) {
    const headers = new Headers(given);
    if (this.key && !headers.has('authorization')) {
      headers.set('authorization', `Bearer ${this.key}`);
    }
    if (contentType && !headers.has('content-type')) headers.set('content-type', contentType);
    return headers;
  }
}

/** The body of an answer that has to be a success. */
export async function ok(call) {
  const { status, body } = await call;
  if (status >= 200 && status < 300) return body;
  throw new Error(`Expected success, got ${status}: ${JSON.stringify(body)}`);
}

export class EventStream {
  /** All that has come so far, as `{ id, event, data }` with the data parsed. */
  readonly events = [];
  readonly status;
  ended = false;
  private taken = 0;

  constructor(
    response,
    private readonly closer,
  ) {
    this.status = response.status;
    this.read(response.body)
      .catch(() => undefined)
      .finally(() => (this.ended = true));
  }

  get lastId() {
    return this.events.findLast(({ id }) => id !== undefined)?.id;
  }

  /** Waits for the next event that passes the test, after the one that the last call gave. */
  async next(test = (event) => Boolean(event)) {
    const find = () => this.events.findIndex((event, at) => at >= this.taken && test(event));
    await eventually(() => find() >= 0 || this.ended).catch(() => undefined);
    const at = find();
    if (at < 0) throw new Error(`No event ${test} among ${JSON.stringify(this.events)}`);
    this.taken = at + 1;
    return this.events[at];
  }

  close() {
    this.closer.abort();
  }

  private async read(body) {
    let rest = '';
    for await (const text of body.pipeThrough(new TextDecoderStream())) {
      const blocks = (rest + text).split('\n\n');
      rest = blocks.pop();
      for (const block of blocks) {
        const lines = [...block.matchAll(/^(id|event|data): ?(.*)$/gm)];
        const { id, event, data } = Object.fromEntries(lines.map((line) => line.slice(1)));
        if (data !== undefined) this.events.push({ id, event, data: JSON.parse(data) });
      }
    }
  }
}
