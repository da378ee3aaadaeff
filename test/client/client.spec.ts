import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Lenh, LenhError } from '#client';
import { Child, OPS_KEY, ROOT, startLenh } from '../support/index.js';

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
  server = await startLenh({ instruments });
});

test('the types are those of the API; if not, run `npm run generate`', async () => {
  const { stdout, stderr } = await new Child(process.execPath, ['scripts/generate.js', '--print'])
    .exited;
  expect(stderr).toBe('');
  expect(readFileSync(join(ROOT, 'libs/client/src/openapi.ts'), 'utf8')).toBe(stdout);
});

test('an order whose answer is lost is placed once', async () => {
  let lost = 0;
  const account = await openAccount({
    fetch: async (url, request) => {
      const response = await fetch(url, request);
      if (request.method === 'POST' && lost++ < 2) throw new TypeError('connection reset');
      return response;
    },
  });
  const { id } = await account.place(BID);
  expect(lost).toBe(3);
  expect(await collect(account.orders())).toMatchObject([{ id }]);
});

test('a refusal carries its violations, in the language asked for', async () => {
  const account = await openAccount({ language: 'vi' });
  const error = await account.place({ ...BID, price: 25_010 }).catch((reason) => reason);
  expect(error).toBeInstanceOf(LenhError);
  expect(error).toMatchObject({ status: 422, code: 'INVALID_TICK', outcomeUnknown: false });
  expect(error.violations[0].nearest).toEqual([25_000, 25_050]);
  expect(error.message).toMatch(/bước giá/i);
});

test('a list goes through every page', async () => {
  const account = await openAccount();
  const ids = [];
  for (let count = 0; count < 5; count++) ids.push((await account.place(BID)).id);
  expect((await collect(account.orders({ limit: 2 }))).map(({ id }) => id)).toEqual(ids);
  await server.flush();
  expect((await account.cancelAll({ symbol: 'HPG' })).cancelled).toEqual(ids);
});

test('files go up and come down', async () => {
  const ops = new Lenh({ url: server.url, key: OPS_KEY });
  const file = new Blob(['symbol,venue,kind,reference\nFPT,HOSE,STOCK,95.5\n'], {
    type: 'text/csv',
  });
  const imported = await ops.upload('/v1/admin/instruments', file, {
    query: { priceUnit: 'thousand' },
  });
  expect(imported.imported).toBe(1);
  expect((await server.instrument('FPT')).reference).toBe(95_500);

  const account = await openAccount();
  await account.place(BID);
  const { blob, filename } = await ops.download('/v1/staff/orders', { query: { format: 'csv' } });
  expect(filename).toMatch(/\.csv$/);
  expect(await blob.text()).toContain(account.account);
});
