import { ok, startGateway, startLenh } from '../support/index.js';

let lenh;
const transfer = ({ account }, body, gateway = lenh) =>
  gateway.ops.post(`/v1/admin/accounts/${account}/transfers`, body);
const open = (count, options) =>
  Promise.all(Array.from({ length: count }, () => lenh.openAccount(options)));

beforeAll(async () => {
  const instruments = [{ symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000 }];
  lenh = await startLenh({ instruments });
});
afterEach(() => lenh.expectReconciled());

test("a bank's reference brings money in once, until that deposit is reversed", async () => {
  const [wrong, right, third] = await open(3, { futures: true });
  const deposit = { cash: 7e6, reference: 'FT001' };
  await ok(transfer(wrong, deposit));
  const [{ id }] = await wrong.all('/statement');
  for (const again of [deposit, { collateral: 7e6, reference: 'ft001' }]) {
    const { status, body } = await transfer(right, again);
    expect([status, body.violations]).toMatchObject([
      409,
      [{ account: wrong.account, transfer: id }],
    ]);
  }
  await ok(lenh.ops.post(`/v1/admin/transfers/${id}/reverse`, { reason: 'Not theirs' }));
  expect((await transfer(wrong, deposit)).status).toBe(409);
  await ok(transfer(right, { collateral: 7e6, reference: 'FT001' }));
  expect((await transfer(third, deposit)).status).toBe(409);
  expect((await third.cash()).balance).toBe(0);
});

test('a payment out and a batch of shares may name one reference on several accounts', async () => {
  const [one, other, third] = await open(3, { cash: 9e6 });
  for (const client of [one, other]) {
    await ok(transfer(client, { cash: -1e6, reference: 'FT002' }));
    await ok(transfer(client, { symbol: 'HPG', quantity: 100, reference: 'VSD1' }));
  }
  expect((await transfer(third, { cash: 2e6, reference: 'FT002' })).status).toBe(201);
});

test('of accounts that race for a reference on two gateways, one gets it', async () => {
  const gateways = [lenh, await startGateway(lenh)];
  const clients = await open(4);
  for (let round = 0; round < 20; round += 1) {
    const deposit = { cash: 1000, reference: `RACE${round}` };
    const answers = await Promise.all(
      clients.map((it, at) => transfer(it, deposit, gateways[at % 2])),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);
  }
});
