import { ok } from '../support/index.js';
import { sharedMarket } from '../support/market.js';
import { refused } from '../support/scenes.js';
import { backOffice } from './books.js';

const market = sharedMarket({ clock: '2026-06-01T09:30:00+07:00' });
const office = backOffice(market);
const MARKUP = '<script>alert(1)</script>';
let client, symbol;

// One account's first days, which the tests below read in turn.
test('a holding shows its cost, value and gain, and a sale realises its part', async () => {
  symbol = await market.symbol();
  client = await market.account({ cash: 0, feePpm: 1500, name: `Lê ${MARKUP}` });
  await ok(office.transfer(client, { cash: 100e6, reference: 'FT26152', note: `=1+1 ${MARKUP}` }));
  await ok(office.transfer(client, { symbol, quantity: 1000, costPrice: 20_000 }));
  expect(await client.position(symbol)).toMatchObject({ marketPrice: 25_000, unrealised: 5e6 });

  await office.trade(client, 'BUY', symbol, 1000, 26_000);
  // 20,000,000 + 26,000,000 + a fee of 39,000, over 2,000 shares.
  expect(await client.summary()).toMatchObject({
    netAssets: 73_961_000 + 52e6,
    positions: [
      { costPrice: 23_019.5, cost: 46_039_000, marketValue: 52e6, unrealised: 5_961_000 },
    ],
  });

  await office.trade(client, 'SELL', symbol, 400, 26_500);
  const sale = { proceeds: 10_600_000, fee: 15_900, tax: 10_600, cost: 9_207_800, gain: 1_365_700 };
  expect(await office.gains(client)).toMatchObject({ total: 1_365_700, items: [sale] });
  expect(await office.gains(client, 'from=2026-06-02')).toMatchObject({ total: 0, items: [] });
  expect((await client.get('/gains?format=csv')).body).toContain('9207800,1365700');

  await market.nextDay('08:00');
  await market.lenh.list([{ symbol, reference: 27_000 }]);
  expect(await client.summary()).toMatchObject({
    netAssets: 73_961_000 + 10_573_500 + 1600 * 27_000,
    positions: [{ costPrice: 23_019.5, marketPrice: 27_000 }],
  });
  await market.nextDay('13:30');
});

test('a statement adds up for any period, and on every page', async () => {
  expect(await office.lines(client)).toEqual([
    ['TRANSFER', 100e6, 100e6],
    ['TRADE', -26e6, 74e6],
    ['TRADE', -39_000, 73_961_000],
    ['SETTLEMENT', 10_573_500, 84_534_500],
  ]);
  expect(await office.lines(client, `asset=${symbol.toLowerCase()}`)).toEqual([
    ['TRANSFER', 1000, 1000],
    ['TRADE', -400, 600],
    ['SETTLEMENT', 1000, 1600],
  ]);
  for (const [period, opening, closing, lines] of [
    ['to=2026-05-31', 0, 0, 0],
    ['from=2026-06-01&to=2026-06-01', 0, 73_961_000, 3],
    ['from=2026-06-02&to=2026-06-02', 73_961_000, 73_961_000, 0],
    ['from=2026-06-02&asset=cash', 73_961_000, 84_534_500, 1],
    ['from=2027-01-01', 84_534_500, 84_534_500, 0],
  ]) {
    expect(await office.statement(client, period)).toMatchObject({
      opening,
      closing,
      items: { length: lines },
    });
  }
  const { next } = await office.statement(client, 'limit=2');
  expect(await office.statement(client, `limit=1&after=${next}`)).toMatchObject({
    opening: 0,
    closing: 84_534_500,
    items: [{ description: 'Trade: fee', symbol, balance: 73_961_000 }],
  });
  await refused(client.get('/statement?from=2026-06-02&to=2026-06-01'), 400, 'INVALID_REQUEST');
  await refused(client.get('/statement?asset=NONE'), 404, 'NOT_FOUND');
});

test("its files and its page hold the whole period, and keep people's words as text", async () => {
  const rows = (await client.get('/statement?format=csv&limit=1')).body.trim().split('\r\n');
  expect(rows.map((row) => row.split(',').slice(1, 4).join())).toEqual([
    'reason,amount,balance',
    'OPENING,,0',
    'TRANSFER,100000000,100000000',
    'TRADE,-26000000,74000000',
    'TRADE,-39000,73961000',
    'SETTLEMENT,10573500,84534500',
    'CLOSING,,84534500',
  ]);
  expect(rows[2]).toContain("FT26152,'=1+1");
  expect((await client.get('/statement?format=xlsx')).bytes.subarray(0, 2).toString()).toBe('PK');

  const vietnamese = await client.get('/statement?format=html', { 'accept-language': 'vi' });
  expect(vietnamese.headers['content-type']).toBe('text/html; charset=utf-8');
  expect(vietnamese.body).toMatch(/Khớp lệnh: phí.*Số dư cuối kỳ.*84\.534\.500/s);
  expect(vietnamese.body).not.toContain('<script');
  const english = await client.get(`/statement?format=html&language=en&asset=${symbol}`);
  expect(english.body).toMatch(/Securities statement.*Closing balance.*1,600/s);
});

test('the daily reports give the figures of their date, however much came after', async () => {
  const { account } = client;
  expect(await office.report('settlement')).toMatchObject({
    date: '2026-06-03',
    final: false,
    items: [{ symbol, tradeDay: '2026-06-01', bought: 1000, sold: 400, netQuantity: 600 }],
    totals: { payable: 26e6, receivable: 10_600_000, netCash: -15_400_000, ledger: -15_400_000 },
  });
  expect((await office.report('settlement', 'date=2026-06-02')).items).toEqual([]);
  const first = 'date=2026-06-01';
  expect(await office.report('fees', first)).toMatchObject({
    final: true,
    items: [{ account, reason: 'TRADE', amount: 54_900 }],
  });
  expect((await office.report('tax', first)).totals).toEqual({ amount: 10_600 });
  expect((await office.report('tax')).totals).toEqual({ amount: 0 });
  expect(await office.report('transfers', first)).toMatchObject({
    items: [
      { asset: 'cash', amount: 100e6, reference: 'FT26152', at: '2026-06-01T09:30:00.000+07:00' },
      { asset: symbol, amount: 1000 },
    ],
    totals: { cashIn: 100e6, cashOut: 0 },
  });
  const balances = await office.report('balances', `${first}&limit=1`);
  expect(balances).toMatchObject({
    items: [{ account, asset: 'cash', settled: 73_961_000, incoming: 10_573_500 }],
    totals: { settled: 73_961_000 },
  });
  const rest = await office.report(
    'balances',
    `${first}&after=${encodeURIComponent(balances.next)}`,
  );
  expect(rest).toMatchObject({
    items: [{ asset: symbol, settled: 600, incoming: 1000 }],
    next: null,
  });
  expect((await office.report('balances', 'date=2026-05-29')).items).toEqual([]);
  expect((await office.report('balances', 'account=001C000000')).items).toEqual([]);
  expect(await office.report('balances', 'format=csv&limit=1')).toMatch(
    /cash,84534500,0.*,1600,0/s,
  );
  await refused(client.get('/v1/staff/reports/fees'), 403, 'FORBIDDEN');
});
