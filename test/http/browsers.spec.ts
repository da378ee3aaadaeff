import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { launchChromium } from '../../bench/console/chromium.js';
import { INSTRUMENTS, PRICE, RICH, SYMBOLS } from '../support/cluster.js';
import {
  describeWithChromium,
  eventually,
  expectRefusal,
  ok,
  onCleanUp,
  ROOT,
  runLenh,
  startLenh,
} from '../support/index.js';
import { startRelay } from '../support/relay.js';

const BID = { symbol: SYMBOLS[0], side: 'BUY', type: 'LO', quantity: 100, price: PRICE };

const PAGE = '<script type="importmap">{"imports":{"eventsource-parser":"/parser.js"}}</script>';

function moduleAt(url) {
  if (url === '/parser.js') return 'node_modules/eventsource-parser/dist/index.js';
  return join('dist/libs/client/src', url);
}

/** A broker's own web app: an empty page, and the built client's modules. Gives its origin. */
async function serveApp() {
  const server = createServer(({ url }, response) => {
    const isModule = /^\/[\w-]+\.js$/.test(url);
    response.setHeader('content-type', isModule ? 'text/javascript' : 'text/html');
    response.end(isModule ? readFileSync(join(ROOT, moduleAt(url))) : PAGE);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onCleanUp(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

test.each([
  [{ LENH_CORS_ORIGINS: '*' }, /LENH_CORS_ORIGINS must be origins/],
  [{ LENH_TLS_CERT: 'cert.pem' }, /go together/],
  [{ LENH_TLS_CERT: 'package.json', LENH_TLS_KEY: 'package.json' }, /Cannot use LENH_TLS_CERT/],
])('%j is refused', async (env, cause) => expectRefusal(await runLenh(['start'], env), cause));

describeWithChromium('in a browser', () => {
  let browser, lenh, allowed, client;

  async function pageOn(origin) {
    const page = await browser.newPage();
    await page.goto(origin);
    return page;
  }

  beforeAll(async () => {
    allowed = await serveApp();
    const env = { LENH_CORS_ORIGINS: `https://app.example, ${allowed}/` };
    [browser, lenh] = await Promise.all([
      launchChromium(),
      startLenh({ instruments: INSTRUMENTS, env }),
    ]);
    onCleanUp(() => browser.close());
    client = await lenh.openAccount(RICH);
  });

  test('lenh/client works from an origin that is allowed, and from no other', async () => {
    // As text, since the test's compiler would rewrite the import.
    const app = `(async ({ url, key, number, bid }) => {
      const { Lenh } = await import('/index.js');
      const account = new Lenh({ url, key, retries: 0 }).account(number);
      const refusal = await new Lenh({ url, key: 'wrong', retries: 0 }).get('/v1/me').catch((it) => it);
      if (refusal.status !== 401) return refusal.name;
      let placing;
      const onState = (state) => state === 'open' && (placing = account.place(bid));
      for await (const { data } of account.events({ onState })) {
        if (data.cause === 'ACCEPTED') await account.cancel((await placing).id);
        if (data.status === 'CANCELLED') return data.status;
      }
    })(${JSON.stringify({ url: lenh.url, key: client.key, number: client.account, bid: BID })})`;
    expect(await (await pageOn(allowed)).evaluate(app)).toBe('CANCELLED');
    expect(await (await pageOn(await serveApp())).evaluate(app)).toBe('ConnectionError');
  });

  test('an EventSource that reconnects before its first event misses nothing', async () => {
    const relay = await startRelay(lenh.url);
    const context = await browser.newContext({
      extraHTTPHeaders: { authorization: `Bearer ${client.key}` },
    });
    const page = await context.newPage();
    await page.goto(`${relay.url}/healthz`);
    await page.evaluate(`new Promise((opened) => {
      const source = new EventSource('/v1/accounts/${client.account}/events');
      window.first = new Promise((heard) => source.addEventListener('order', ({ data }) => heard(data)));
      source.onopen = opened;
    })`);
    relay.silence();
    const { id } = await ok(client.place(BID));
    relay.hangUp();
    expect(JSON.parse(await page.evaluate('window.first'))).toMatchObject({ id, cause: 'PLACED' });
  });

  test('HEAD on a stream is answered, and leaves none open', async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    for (const path of ['/events', '/v1/market/events']) {
      const { status, headers } = await client.request('HEAD', path);
      expect([status, headers['content-type']]).toEqual([200, 'text/event-stream; charset=utf-8']);
    }
    await eventually(
      async () => !/^lenh_open_streams.* [1-9]/m.test(await ok(lenh.ops.get('/metrics'))),
    );
  });
});
