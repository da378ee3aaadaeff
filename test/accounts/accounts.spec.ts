import { ok, startLenh } from '../support/index.js';
import { newScene, refused, times } from '../support/scenes.js';

let lenh;

const open = (details) =>
  lenh.ops.post('/v1/admin/accounts', { name: 'Trần Thị Bích', holder: 'individual', ...details });
const statuses = (answers) => answers.map(({ status }) => status);

beforeAll(async () => {
  lenh = await startLenh();
});

describe('accounts', () => {
  test.each([
    { account: '001C000001', taxCode: '079123456789' },
    { account: '001C00000A', taxCode: '0100109106' },
    { account: '001C000002', taxCode: '0100109106-001' },
    { account: '001F000001' },
    { account: '001P000001', holder: 'INSTITUTION' },
  ])('%j opens empty, at a fee of 0.15%%', async (details) => {
    expect((await open(details)).status).toBe(201);
    expect(await ok(lenh.ops.get(`/v1/accounts/${details.account}`))).toMatchObject({
      ...details,
      feePpm: 1500,
      cash: { balance: 0, held: 0, available: 0, incoming: 0, receivable: 0 },
      positions: [],
    });
  });

  test.each([
    ['account', { account: '001X000009', taxCode: '079123456780' }],
    ['account', { account: '001C00009', taxCode: '079123456780' }],
    ['taxCode', { account: '001C000009' }],
    ['taxCode', { account: '001C000009', taxCode: '0100109107' }],
    ['taxCode', { account: '001C000009', taxCode: '07912345678' }],
  ])('the %s of %j is refused', async (field, details) => {
    const { violations } = await refused(open(details), 400, 'INVALID_REQUEST');
    expect(violations[0].field).toBe(field);
  });

  test('a number or a tax code is given once, even to requests at the same moment', async () => {
    const sameCode = await times(5, (n) =>
      open({ account: `001C10000${n}`, taxCode: '079000000001' }),
    );
    const sameNumber = await times(5, () => open({ account: '001F200000' }));
    expect(statuses(sameCode).sort()).toEqual([201, 409, 409, 409, 409]);
    expect(statuses(sameNumber).sort()).toEqual([201, 409, 409, 409, 409]);
  });

  test('a transfer out never takes more than is free', async () => {
    const { symbol, client } = await newScene(lenh, { cash: 3e6, shares: 300 });
    await client.buy(symbol, 100, 25_000);
    await client.sell(symbol, 100, 26_000);
    const move = (what) => lenh.ops.post(`/v1/admin/accounts/${client.account}/transfers`, what);
    await refused(move({ cash: -500_001 }), 422, 'INSUFFICIENT_BUYING_POWER');
    await refused(move({ symbol, quantity: -201 }), 422, 'INSUFFICIENT_SHARES');
    await refused(move({ symbol: 'NONE', quantity: 1 }), 422, 'UNKNOWN_SYMBOL');
    await refused(move({ cash: 1, symbol, quantity: 1 }), 400, 'INVALID_REQUEST');
    await ok(move({ cash: -500_000 }));
    await ok(move({ symbol, quantity: -200 }));
    expect(await client.summary()).toMatchObject({
      cash: { balance: 2.5e6, available: 0 },
      positions: [{ quantity: 100, sellable: 0 }],
    });
  });
});

test('it all reconciles', () => lenh.expectReconciled());
