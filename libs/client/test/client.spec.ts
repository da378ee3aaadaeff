import { inspect } from 'node:util';
import { ConnectionError, Lenh, LenhError } from '../src/index.js';

const BID = { symbol: 'HPG', side: 'BUY', type: 'LO', quantity: 100, price: 25_000 };
const dropped = () => Promise.reject(new TypeError('connection reset'));
const accepted = () => Response.json({ id: '1' });
const silent = ({ signal }) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

function problem(status, code, headers = {}) {
  const body = { status, code, detail: code, violations: [] };
  const all = { 'content-type': 'application/problem+json', ...headers };
  return () => new Response(JSON.stringify(body), { status, headers: all });
}

/** Sends the text a byte at a time, then ends or, if `stays`, says nothing more. */
function events(text, headers = {}, stays = false) {
  return ({ signal }) => {
    const start = (stream) => {
      for (const byte of Buffer.from(text)) stream.enqueue(Uint8Array.of(byte));
      if (stays) signal.addEventListener('abort', () => stream.error(signal.reason));
      else stream.close();
    };
    const all = { 'content-type': 'text/event-stream', ...headers };
    return new Response(new ReadableStream({ start }), { headers: all });
  };
}

/** A client whose requests get these answers in turn, and the last one from then on. */
function scripted(...answers) {
  const requests = [];
  const fetch = async (url, request) => {
    requests.push({ url: `${url}`, at: Date.now(), ...Object.fromEntries(request.headers) });
    return answers[Math.min(requests.length, answers.length) - 1](request);
  };
  const lenh = new Lenh({ url: 'http://127.0.0.1/base/', key: 'top-secret', fetch });
  return { lenh, account: lenh.account('001C000001'), requests };
}

/** The value or the error, once all waiting is over. */
async function outcomeOf(promise) {
  const settled = promise.catch((error) => error);
  await jest.advanceTimersByTimeAsync(600_000);
  return settled;
}

async function read(stream, count = Infinity) {
  const heard = [];
  for await (const event of stream) if (heard.push(event) === count) break;
  return heard;
}

beforeEach(() => jest.useFakeTimers({ doNotFake: ['nextTick', 'queueMicrotask'] }));
afterEach(() => {
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
});

describe('a write', () => {
  test('is sent again under one key, and no sooner than the server asks', async () => {
    const busy = problem(429, 'RATE_LIMITED', { 'retry-after': '7' });
    const { account, requests } = scripted(
      dropped,
      busy,
      problem(503, 'UNAVAILABLE'),
      silent,
      accepted,
    );
    expect(await outcomeOf(account.place(BID))).toEqual({ id: '1' });
    expect(requests[2].at - requests[1].at).toBeGreaterThanOrEqual(7000);
    await outcomeOf(account.place(BID));
    await outcomeOf(account.place(BID, { idempotencyKey: 'mine' }));
    const keys = requests.map((request) => request['idempotency-key']);
    expect(keys).toEqual([...Array(5).fill(keys[0]), expect.not.stringMatching(keys[0]), 'mine']);
  });

  test.each([
    ['a refusal', [problem(422, 'INVALID_LOT')], 1, LenhError, false],
    ['a fault', [problem(500, 'INTERNAL_ERROR')], 1, LenhError, true],
    ['a long wait', [problem(429, 'RATE_LIMITED', { 'retry-after': '300' })], 1, LenhError, false],
    ['no answer', [dropped], 5, ConnectionError, true],
    ['half an answer', [() => new Response('{"id"')], 5, ConnectionError, true],
    ["a proxy's page", [() => new Response('<html>', { status: 502 })], 5, LenhError, true],
    ['silence, then the rate', [dropped, problem(429, 'RATE_LIMITED')], 5, LenhError, true],
    ['silence, then a refusal', [dropped, problem(422, 'INVALID_LOT')], 2, LenhError, false],
  ])(
    'that meets %s says whether it may have happened',
    async (_, answers, tries, kind, unknown) => {
      const { account, requests } = scripted(...answers);
      const error = await outcomeOf(account.place(BID));
      expect(error).toBeInstanceOf(kind);
      expect(requests).toHaveLength(tries);
      expect(error.outcomeUnknown).toBe(unknown);
      expect(error.idempotencyKey).toBe(requests[0]['idempotency-key']);
    },
  );

  test.each([silent, dropped])('stops when it is aborted (%#)', async (answer) => {
    const { account, requests } = scripted(answer);
    const stop = new AbortController();
    setTimeout(() => stop.abort('enough'), 50);
    expect(await outcomeOf(account.place(BID, { signal: stop.signal }))).toBe('enough');
    expect(requests).toHaveLength(1);
  });

  test('is never sent to another route, or with a number that JSON would change', async () => {
    const { lenh, account, requests } = scripted(accepted);
    for (const id of ['', '.', '..', undefined]) {
      await expect(account.cancel(id)).rejects.toThrow('needs a value for "id"');
    }
    const body = { maxOrderValue: NaN };
    await expect(lenh.patch('/v1/admin/settings', { body })).rejects.toThrow('maxOrderValue');
    await account.cancel('../x?y');
    expect(requests.map(({ url }) => url)).toEqual([
      'http://127.0.0.1/base/v1/accounts/001C000001/orders/..%2Fx%3Fy',
    ]);
  });
});

test('logging a client does not show its key', () => {
  expect(inspect(scripted().account, { depth: null })).not.toContain('top-secret');
});

describe('a stream', () => {
  const event = (id) => `id: ${id}\nevent: order\ndata: {"name":"lệnh"}\n\n`;

  test('resumes where it opened, and after its last whole event', async () => {
    const { account, requests } = scripted(
      events(': open\n\n', { 'last-event-id': '7' }),
      problem(503, 'UNAVAILABLE'),
      events(event(8) + event(9).slice(0, -1)),
      events(event(9).replaceAll('\n', '\r\n'), {}, true),
    );
    const states = [];
    const heard = await outcomeOf(read(account.events({ onState: (it) => states.push(it) }), 2));
    expect(heard).toEqual(['8', '9'].map((id) => ({ id, type: 'order', data: { name: 'lệnh' } })));
    expect(requests.map((request) => request['last-event-id'])).toEqual([undefined, '7', '7', '8']);
    expect(states.join()).toBe(
      'connecting,open,reconnecting,reconnecting,open,reconnecting,open,closed',
    );
  });

  test('gives up on a silent connection, and throws a refusal that will not pass', async () => {
    const { lenh, requests } = scripted(events('', {}, true), problem(401, 'UNAUTHENTICATED'));
    const stream = lenh.marketEvents({ symbols: ['HPG', 'FPT'] });
    expect(await outcomeOf(read(stream))).toMatchObject({ code: 'UNAUTHENTICATED' });
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(45_000);
    expect(requests[1].url).toMatch(/symbols=HPG%2CFPT$/);
    expect(stream.state).toBe('closed');
  });

  test.each([silent, dropped, events('', {}, true)])(
    'ends quietly when aborted (%#)',
    async (answer) => {
      const stop = new AbortController();
      setTimeout(() => stop.abort(), 50);
      const { account, requests } = scripted(answer);
      expect(await outcomeOf(read(account.events({ signal: stop.signal })))).toEqual([]);
      expect(requests).toHaveLength(1);
    },
  );
});
