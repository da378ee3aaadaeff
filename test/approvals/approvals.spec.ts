import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ok, runLenh, scratchFolder, startLenh } from '../support/index.js';
import { secondPerson } from './people.js';

const LIMIT = 10e6;
let lenh;
let an;
let binh;
let earlierOfAn;
let serial = 0;

async function keyBy(maker) {
  const { id, key } = await ok(maker.post('/v1/admin/keys', { role: 'OPS', name: 'Ops' }));
  return Object.assign(lenh.as(key), { id });
}

const decide = (verb, { id }, by) => by.post(`/v1/admin/approvals/${id}/${verb}`, {});
const approve = (request, by = binh) => decide('approve', request, by);
const transfer = ({ account }, body, by = an) =>
  by.post(`/v1/admin/accounts/${account}/transfers`, body);
const read = (account) => an.get(`/v1/accounts/${account}`);
const newNumber = () => `001C7${`${++serial}`.padStart(5, '0')}`;

async function waiting(sent, kind, value) {
  const { status, body } = await sent;
  expect([status, body]).toMatchObject([202, { status: 'PENDING', kind, value }]);
  return body;
}

beforeAll(async () => {
  const instruments = [{ symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 }];
  lenh = await startLenh({ instruments });
  [an, binh] = [await keyBy(lenh.ops), await keyBy(lenh.ops)];
  earlierOfAn = await keyBy(an);
  await lenh.settings({ approvalAbove: LIMIT });
});
afterEach(() => lenh.expectReconciled());

describe('a key counts as its maker', () => {
  const ask = async (by) =>
    waiting(transfer(await lenh.openAccount(), { cash: 50e6 }, by), 'DEPOSIT', 50e6);

  test('up and down a chain of keys, and across it, whenever they were made', async () => {
    const child = await keyBy(an);
    const grandchild = await keyBy(child);
    const keys = [an, earlierOfAn, child, grandchild, lenh.ops];
    expect(await ok(grandchild.get('/v1/me'))).toMatchObject({ madeBy: child.id });
    for (const asker of keys) {
      const request = await ask(asker);
      for (const key of keys) expect((await approve(request, key)).status).toBe(403);
      await ok(decide('reject', request, asker));
    }
    await ok(an.delete(`/v1/admin/keys/${child.id}`));
    const request = await ask(grandchild);
    expect((await approve(request, an)).status).toBe(403);
    await ok(approve(request, await keyBy(binh)));
  });

  test('so the first key cannot make two people now, and a new root key is one', async () => {
    const [one, other] = [await keyBy(lenh.ops), await keyBy(lenh.ops)];
    const request = await ask(one);
    for (const key of [other, lenh.ops, an]) expect((await approve(request, key)).status).toBe(403);
    await ok(approve(request, await secondPerson(lenh)));
  });
});

describe('a second person approves', () => {
  test.each([
    [{ cash: LIMIT + 1 }, LIMIT + 1, { cash: { balance: LIMIT + 1 } }],
    [{ collateral: 20e6 }, 20e6, { futures: { collateral: 20e6 } }],
    [{ symbol: 'HPG', quantity: 500, costPrice: 1 }, 12.5e6, { positions: [{ quantity: 500 }] }],
  ])('a deposit of %j', async (body, value, after) => {
    const client = await lenh.openAccount({ futures: true });
    const request = await waiting(transfer(client, body), 'DEPOSIT', value);
    expect((await client.summary()).netAssets).toBe(0);
    await ok(approve(request));
    expect(await client.summary()).toMatchObject(after);
    expect((await transfer(client, { cash: LIMIT })).status).toBe(201);
  });

  test('a deposit whose reference no other account may wait with, or have taken', async () => {
    const [one, other] = [await lenh.openAccount(), await lenh.openAccount()];
    const deposit = { cash: 50e6, reference: 'FT-WAITS' };
    const request = await waiting(transfer(one, deposit), 'DEPOSIT', 50e6);
    expect((await transfer(other, deposit)).status).toBe(409);
    await ok(transfer(other, { ...deposit, cash: 5 }));
    expect((await approve(request)).status).toBe(409);
  });

  test('an account that opens with a credit limit', async () => {
    const profile = { account: newNumber(), name: 'Sông Đà', holder: 'INSTITUTION' };
    const open = () => an.post('/v1/admin/accounts', { ...profile, credit: { marginLimit: 1e9 } });
    const request = await waiting(open(), 'OPENING', 1e9);
    expect((await read(profile.account)).status).toBe(404);
    const answers = await Promise.all([approve(request), approve(request)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 422]);
    expect((await ok(read(profile.account))).credit.marginLimit).toBe(1e9);
    expect((await open()).status).toBe(409);
  });

  test.each([
    ['marginLimit', {}],
    ['unfundedLimit', { foreign: true, holder: 'INSTITUTION' }],
  ])('a higher %s, even by a small step, and never a lower one', async (name, profile) => {
    const client = await lenh.openAccount(profile);
    const set = (limit) =>
      an.patch(`/v1/admin/accounts/${client.account}`, { credit: { [name]: limit } });
    expect((await set(LIMIT)).status).toBe(200);
    await ok(decide('reject', await waiting(set(LIMIT + 1), 'CREDIT_LIMIT', LIMIT + 1), an));
    const request = await waiting(set(1e9), 'CREDIT_LIMIT', 1e9);
    expect((await client.summary()).credit[name]).toBe(LIMIT);
    await ok(approve(request));
    expect(await set(5e8)).toMatchObject({ status: 200, body: { credit: { [name]: 5e8 } } });
  });

  test('the loosening of approvals, with all that the same request changes', async () => {
    const patch = (body) => an.patch('/v1/admin/settings', body);
    const settings = () => ok(an.get('/v1/admin/settings'));
    expect((await patch({ approvalAbove: LIMIT, maxOpenOrders: 70 })).status).toBe(200);
    const raise = { approvalAbove: 2 * LIMIT, maxOpenOrders: 80 };
    const request = await waiting(patch(raise), 'SETTINGS', 2 * LIMIT);
    const off = await waiting(patch({ approvalAbove: null }), 'SETTINGS', Number.MAX_SAFE_INTEGER);
    expect(await settings()).toMatchObject({ approvalAbove: LIMIT, maxOpenOrders: 70 });
    expect((await approve(off, earlierOfAn)).status).toBe(403);
    expect((await ok(approve(request))).result).toMatchObject(raise);
    expect((await patch({ approvalAbove: 0 })).status).toBe(200);
    await ok(approve(off));
    expect(await settings()).toMatchObject({ approvalAbove: null });
    expect((await patch({ approvalAbove: LIMIT })).status).toBe(200);
  });
});

describe('a file of accounts', () => {
  const HEADER = 'account,name,holder,cash,marginLimit,loan,symbol,quantity';
  const rowOf = (account, cells) => `${account},Sông Đà,INSTITUTION,${cells}`;
  const fileOf = (...rows) => [HEADER, ...rows].join('\n');
  const load = (file, query = '') =>
    an.post(`/v1/admin/accounts/import${query}`, file, { 'content-type': 'text/csv' });
  const jobOf = ({ request }) => ok(an.get(`/v1/admin/imports/${request.import}`));

  test.each([
    ['6000000,,,,', 12e6],
    [',6000000,,,', 12e6],
    [',,6000000,,', 12e6],
    [',,,HPG,300', 15e6],
  ])('with %s twice waits as a whole', async (cells, value) => {
    const numbers = [newNumber(), newNumber()];
    const file = fileOf(...numbers.map((number) => rowOf(number, cells)));
    expect((await load(file, '?dryRun=true')).status).toBe(200);
    const request = await waiting(load(file), 'IMPORT', value);
    expect(await jobOf(request)).toMatchObject({
      status: 'AWAITING_APPROVAL',
      approval: request.id,
    });
    expect((await load(file)).status).toBe(409);
    expect((await approve(request, earlierOfAn)).status).toBe(403);
    expect((await read(numbers[0])).status).toBe(404);
    expect((await ok(approve(request))).result).toMatchObject({ status: 'DONE', accounts: 2 });
    expect((await read(numbers[1])).status).toBe(200);
  });

  test('that is worth little is opened at once', async () => {
    expect((await load(fileOf(rowOf(newNumber(), '10000000,,,,')))).status).toBe(200);
  });

  test('waits over a restart, holds no number, and is checked again', async () => {
    const account = newNumber();
    const request = await waiting(load(fileOf(rowOf(account, '50000000,,,,'))), 'IMPORT', 50e6);
    await lenh.restart();
    await lenh.openAccount({ account });
    const { result } = await ok(approve(request));
    expect(result).toMatchObject({ status: 'REFUSED', problem: { code: 'ALREADY_EXISTS' } });
    expect((await ok(read(account))).cash.balance).toBe(0);
  });

  test('is dropped by a rejection, and the command says what it waits for', async () => {
    const path = join(scratchFolder(), 'accounts.csv');
    writeFileSync(path, fileOf(rowOf(newNumber(), '50000000,,,,')));
    const ran = await runLenh(['import', 'accounts', path, '--url', lenh.url], {
      LENH_OPS_KEY: an.key,
    });
    const request = (await an.all('/v1/admin/approvals?status=PENDING')).at(-1);
    expect(ran).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`request ${request.id}`),
    });
    expect((await an.post(`/v1/admin/imports/${request.request.import}/undo`)).status).toBe(422);
    await ok(decide('reject', request, binh));
    expect(await jobOf(request)).toMatchObject({ status: 'REFUSED' });
    expect((await approve(request)).status).toBe(422);
  });
});
