import { readdirSync } from 'node:fs';
import { Lenh } from '#client';
import { eventually, freePort, OPS_KEY, scratchFolder, startLenh } from '../support/index.js';
import { withSandbox } from '../support/scripts.js';

const BID = { symbol: 'HPG', side: 'BUY', type: 'LO', quantity: 100, price: 25_000 };
let server;

async function openAccount(options = {}) {
  const { account, key } = await server.openAccount({ cash: 100_000_000 });
  return new Lenh({ url: server.url, key, ...options }).account(account);
}

async function collect(items) {
  const all = [];
  for await (const item of items) all.push(item);
  return all;
}

beforeAll(async () => {
  const instruments = [{ symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 }];
  server = await startLenh({ instruments, env: { PORT: `${await freePort()}` } });
});

test('both streams outlive a crash, and the account stream misses nothing', async () => {
  const account = await openAccount();
  const ops = new Lenh({ url: server.url, key: OPS_KEY });
  const { lastEventId } = await account.read();
  // Holds the reconnection back until the order below has come and gone.
  let gate = Promise.resolve();
  const held = new Lenh({
    url: server.url,
    key: OPS_KEY,
    fetch: (...call) => gate.then(() => fetch(...call)),
  });
  const events = held.account(account.account).events();
  const boards = ops.marketEvents({ symbols: ['HPG'] });
  const reading = Promise.all([collect(events), collect(boards)]);
  await eventually(() => events.state === 'open' && boards.state === 'open');

  let release;
  gate = new Promise((resolve) => (release = resolve));
  await server.kill();
  await server.start();
  await account.place({ ...BID, price: 25_500 });
  await server.street({ ...BID, side: 'SELL' });
  const last = (await account.read()).lastEventId;
  release();
  await eventually(() => events.lastEventId === last && boards.state === 'open');
  events.close();
  boards.close();

  const [heard] = await reading;
  const expected = Array.from(
    { length: last - lastEventId },
    (_, at) => `${+lastEventId + at + 1}`,
  );
  expect(heard.map(({ id }) => id)).toEqual(expected);
  expect(heard.find(({ type }) => type === 'trade').data).toMatchObject({ price: 25_500 });
});

test('a sandbox goes with a test that is killed', async () => {
  const TMPDIR = scratchFolder();
  const test = withSandbox('console.log((await Sandbox.start()).url)', { TMPDIR });
  const [url] = await test.waitFor(/http:\S+(?=\n)/);
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
  await test.stop('SIGKILL');
  await eventually(() => readdirSync(TMPDIR).length === 0);
  await expect(fetch(`${url}/readyz`)).rejects.toThrow();
});
