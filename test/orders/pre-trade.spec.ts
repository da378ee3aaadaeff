import { ok, startLenh } from '../support/index.js';
import { newScene, refused, times, whilePaused } from '../support/scenes.js';

const VIETNAMESE = { 'accept-language': 'vi-VN,vi;q=0.9,en;q=0.5' };

let lenh;

const accepted = (answers) => answers.filter(({ status }) => status === 202);

beforeAll(async () => {
  lenh = await startLenh();
});

describe('a refusal', () => {
  const RICH = { cash: 1e12 };
  const HNX = { ...RICH, instrument: { venue: 'HNX' } };
  const UPCOM = { ...RICH, instrument: { venue: 'UPCOM' } };
  const ETF = { ...RICH, instrument: { kind: 'ETF' } };
  const FOREIGN = { ...RICH, foreign: true, instrument: { foreignRoom: 550 } };

  test.each([
    ['INVALID_LOT', RICH, ['BUY', 150, 25_000], [100, 200], '100 and 50', '100 và 50'],
    ['QUANTITY_TOO_LARGE', RICH, ['BUY', 500_100, 25_000], [500_000], '500,000', '500.000'],
    ['QUANTITY_TOO_LARGE', HNX, ['BUY', 1e6, 25_000], [999_900], '999,900', 'tối đa 999.900'],
    ['PRICE_OUT_OF_BAND', RICH, ['BUY', 100, 26_800], [26_750], '23,250 to 26,750', 'biên độ'],
    ['PRICE_OUT_OF_BAND', UPCOM, ['BUY', 100, 21_200], [21_300], '21,300', '21.300 đến 28.700'],
    ['INVALID_TICK', RICH, ['BUY', 100, 25_030], [25_000, 25_050], 'tick, 50', 'bước giá 50'],
    ['INVALID_TICK', RICH, ['BUY', 100, 25_000.5], [25_000, 25_050], '25,000.5', '25.000,5'],
    ['INVALID_TICK', HNX, ['BUY', 100, 25_050], [25_000, 25_100], 'tick, 100', 'bước giá 100'],
    ['INVALID_TICK', ETF, ['BUY', 100, 25_035], [25_030, 25_040], 'tick, 10', 'bước giá 10'],
    ['INSUFFICIENT_BUYING_POWER', { cash: 9e6 }, ['BUY', 400, 25_000], [300], '9,000', 'sức mua'],
    ['INSUFFICIENT_SHARES', { shares: 250 }, ['SELL', 300, 25_000], [200], '250', 'hiện có 250'],
    ['INSUFFICIENT_SHARES', RICH, ['SELL', 100, 25_000], [], '0 are', 'hiện có 0'],
    [
      'FOREIGN_ROOM_EXCEEDED',
      FOREIGN,
      ['BUY', 600, 25_000],
      [500],
      'room of 550',
      'còn lại là 550',
    ],
  ])('%s, for %j and %j, offers %j', async (code, scene, terms, nearest, english, vietnamese) => {
    const { client, place } = await newScene(lenh, scene);
    const en = await refused(place(...terms), 422, code);
    const vi = await refused(place(...terms, VIETNAMESE), 422, code);
    expect(en.violations).toMatchObject([{ nearest, detail: expect.stringContaining(english) }]);
    expect(vi.violations).toEqual([{ ...en.violations[0], detail: vi.detail }]);
    expect(vi.detail).toContain(vietnamese);
    expect([await client.orders(), (await client.cash()).held]).toEqual([[], 0]);
  });

  test('lists every rule broken, in order, each with its limit, and is audited', async () => {
    const { client, place } = await newScene(lenh, { ...FOREIGN, cash: 1e6 });
    const { violations } = await refused(
      place('BUY', 500_150, 26_830),
      422,
      'INVALID_LOT',
      'QUANTITY_TOO_LARGE',
      'PRICE_OUT_OF_BAND',
      'INVALID_TICK',
      'INSUFFICIENT_BUYING_POWER',
      'FOREIGN_ROOM_EXCEEDED',
    );
    expect(violations.map(({ limit }) => limit)).toEqual([100, 500_000, 26_750, 50, 1e6, 550]);
    const audit = await lenh.ops.all(`/v1/admin/audit?account=${client.account}`);
    expect(audit.at(-1)).toMatchObject({ status: 422, code: 'INVALID_LOT' });
  });

  test.each([
    ['vi', 'Không có mã chứng khoán NONE.'],
    ['fr, vi;q=0.8, en;q=0.7', 'Không có mã chứng khoán NONE.'],
    ['en-US,en;q=0.9,vi;q=0.8', 'NONE is not listed.'],
    ['vi;q=0', 'NONE is not listed.'],
    ['*', 'NONE is not listed.'],
  ])('follows Accept-Language: %s', async (language, detail) => {
    const { client } = await newScene(lenh);
    const order = { symbol: 'none', side: 'BUY', quantity: 100, price: 25_000 };
    const answer = client.place(order, { 'accept-language': language });
    expect((await refused(answer, 422, 'UNKNOWN_SYMBOL')).detail).toBe(detail);
  });

  test('counts neither bought shares nor sale proceeds before they settle', async () => {
    const { symbol, client, street, place } = await newScene(lenh, { cash: 2.5e6, shares: 100 });
    await street('SELL', 100, 25_000);
    await street('BUY', 100, 24_900);
    await client.buy(symbol, 100, 25_000);
    await client.sell(symbol, 100, 24_900);
    await refused(place('SELL', 100, 25_000), 422, 'INSUFFICIENT_SHARES');
    await refused(place('BUY', 1, 25_000), 422, 'INSUFFICIENT_BUYING_POWER');
  });
});

describe('foreign room', () => {
  async function withRoom(foreignRoom) {
    const options = { foreign: true, cash: 1e9, shares: 500, instrument: { foreignRoom } };
    const scene = await newScene(lenh, options);
    const room = async () => {
      await lenh.flush();
      return (await lenh.instrument(scene.symbol)).foreignRoom;
    };
    return { ...scene, room };
  }

  test('is taken on entry, and a cancel gives back the unfilled part', async () => {
    const { symbol, client, street, room } = await withRoom(1000);
    const { id } = await client.buy(symbol, 600, 25_000);
    expect(await room()).toBe(400);
    expect(await ok(client.get(`/buying-power?symbol=${symbol}`))).toMatchObject({ maxBuy: 400 });
    await street('SELL', 200, 25_000);
    expect(await room()).toBe(400);
    await ok(client.cancel(id));
    expect(await room()).toBe(800);
  });

  test('is not moved by a domestic buy, or by a foreign sale before it settles', async () => {
    const { symbol, client, room } = await withRoom(0);
    await client.sell(symbol, 500, 25_000);
    const domestic = await lenh.openAccount({ cash: 1e9 });
    expect((await domestic.buy(symbol, 500, 25_000)).status).toBe('FILLED');
    expect(await room()).toBe(0);
  });

  test("counts an original's own room towards its replacement", async () => {
    const { symbol, client, room } = await withRoom(1000);
    let order = await client.buy(symbol, 1000, 25_000);
    await refused(client.amend(order.id, { quantity: 1100 }), 422, 'FOREIGN_ROOM_EXCEEDED');
    for (const [change, left] of [
      [{ price: 25_100 }, 0],
      [{ quantity: 400 }, 600],
      [{ quantity: 900 }, 100],
    ]) {
      order = await ok(client.amend(order.id, change));
      expect([await room(), (await client.order(order.id)).status]).toEqual([left, 'OPEN']);
    }
  });

  test('counts our orders in flight, and the exchange has the last word', async () => {
    const { symbol, client, place, room } = await withRoom(1000);
    const { id } = await whilePaused(lenh, async () => {
      const order = await ok(place('BUY', 600, 25_000));
      await refused(place('BUY', 500, 25_000), 422, 'FOREIGN_ROOM_EXCEEDED');
      await lenh.list([{ symbol, foreignRoom: 300 }]);
      return order;
    });
    const rejected = { status: 'REJECTED', reason: 'FOREIGN_ROOM_EXCEEDED', hold: { cash: 0 } };
    expect(await client.order(id)).toMatchObject(rejected);
    expect(await room()).toBe(300);
    await ok(place('BUY', 300, 25_000));
  });

  test('is none when negative, and unlimited without a figure', async () => {
    await refused((await withRoom(-500)).place('BUY', 100, 25_000), 422, 'FOREIGN_ROOM_EXCEEDED');
    const unlimited = await withRoom(undefined);
    await ok(unlimited.place('BUY', 30_000, 25_000));
    expect(await unlimited.room()).toBeNull();
  });

  test('as ops load it is before open foreign buys', async () => {
    const { symbol, client, room } = await withRoom(1000);
    await client.buy(symbol, 600, 25_000);
    await lenh.list([{ symbol, foreignRoom: 2000 }]);
    expect(await room()).toBe(1400);
  });
});

describe('requests at the same moment', () => {
  test.each([
    ['BUY', { cash: 10 * 2_503_750 + 2_503_749 }],
    ['SELL', { shares: 1099 }],
  ])('to %s get exactly what the account has', async (side, funds) => {
    const { place } = await newScene(lenh, { ...funds, feePpm: 1500 });
    expect(accepted(await times(60, () => place(side, 100, 25_000)))).toHaveLength(10);
  });

  test('share the cash between orders, amends and withdrawals', async () => {
    const { client, place } = await newScene(lenh, { cash: 50e6 });
    const orders = await times(10, () => ok(place('BUY', 100, 25_000)));
    const spend = ({ id }) => [
      client.amend(id, { quantity: 200 }),
      place('BUY', 100, 25_000),
      lenh.ops.post(`/v1/admin/accounts/${client.account}/transfers`, { cash: -2.5e6 }),
    ];
    const answers = await Promise.all(orders.flatMap(spend));
    expect(answers.filter(({ status }) => status === 422)).toHaveLength(20);
    await lenh.flush();
    expect((await client.cash()).available).toBe(0);
  });

  test('from many foreign accounts get exactly the room, and none is rejected later', async () => {
    const { symbol } = await newScene(lenh, { instrument: { foreignRoom: 1500 } });
    const clients = await times(6, () => lenh.openAccount({ foreign: true, cash: 1e9 }));
    const order = { symbol, side: 'BUY', quantity: 100, price: 25_000 };
    expect(accepted(await times(60, (n) => clients[n % 6].place(order)))).toHaveLength(15);
    await lenh.flush();
    expect((await lenh.board(symbol)).bids).toEqual([{ price: 25_000, quantity: 1500 }]);
  });

  test('amend one order once', async () => {
    const { symbol, client } = await newScene(lenh, { cash: 1e9 });
    const { id } = await client.buy(symbol, 100, 25_000);
    expect(accepted(await times(20, () => client.amend(id, { quantity: 200 })))).toHaveLength(1);
  });
});

test('it all reconciles', () => lenh.expectReconciled());
