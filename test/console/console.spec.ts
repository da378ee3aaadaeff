import { readFileSync } from 'node:fs';
import { launchChromium } from '../../bench/console/chromium.js';
import { Tab } from './tab.js';
import { ok, onCleanUp, startLenh } from '../support/index.js';

const stock = (symbol, venue, reference, rest = {}) => ({
  symbol,
  venue,
  kind: 'STOCK',
  reference,
  ...rest,
});
const MARKUP = '<img src=x onerror=alert(1)>';
const CASH = 1_000_000_000;

// A browser on a busy machine is slow; nothing here waits longer than it has to.
jest.setTimeout(300_000);

let lenh, browser, staff;
let faults = [];

async function newContext(locale = 'en') {
  // Far from Vietnam, to show that times are the market's.
  const options = { locale, timezoneId: 'America/Lima', viewport: { width: 1366, height: 768 } };
  return browser.newContext({ ...options, reducedMotion: 'reduce' });
}

/** Signs in from a browser of its own, or in another tab of the one given. */
async function visit({ key }, screen, context?) {
  const page = await (context ?? (await newContext())).newPage();
  return new Tab(page, lenh.url, faults).signIn(key, screen);
}

beforeAll(async () => {
  const instruments = [
    stock('HPG', 'HOSE', 26_750, { name: 'Tập đoàn Hòa Phát', foreignRoom: 45_000 }),
    stock('HVN', 'HOSE', 26_100, { status: 'RESTRICTED' }),
    stock('SRC', 'HOSE', 48_000),
    stock('SHS', 'HNX', 17_700),
    stock('XSS', 'UPCOM', 10_000, { name: MARKUP }),
  ];
  [lenh, browser] = await Promise.all([startLenh({ instruments }), launchChromium()]);
  onCleanUp(() => browser.close());
  staff = await lenh.newKey('STAFF');
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  const found = faults;
  faults = [];
  expect(found).toEqual([]);
});

// The tests share one trading day, so they stand in the order of its clock.

test('the gateway serves the console under a strict policy, and shadows no route', async () => {
  const anyone = lenh.as(null);
  const { headers, body } = await anyone.get('/');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toMatch(/unsafe|\*|data:/);
  expect(headers['cache-control']).toContain('max-age=0');
  const script = await anyone.get(/src="([^"]+)"/.exec(body)[1]);
  expect(script.headers['cache-control']).toContain('immutable');
  for (const path of ['/v1/nothing', '/nothing', '/assets/nothing.js']) {
    expect(await anyone.get(path)).toMatchObject({ status: 404, body: { code: 'NOT_FOUND' } });
  }
});

test('an order is explained as it is typed, placed once on a double click, and filled', async () => {
  const client = await lenh.openAccount({ cash: 100_000_000 });
  const tab = await visit(client, 'trade');
  const ticket = tab.region('Order ticket');
  expect(await tab.page.getByRole('link').allInnerTexts()).toEqual([
    'Price board',
    'Trade',
    'Put-through',
    'Entitlements',
    'Books',
  ]);

  await tab.fillTerms('src', '49.95', '150');
  expect(await tab.orderTypes()).toEqual(['LO', 'MTL']);
  await tab.sees(ticket, 'place 100 and 50 separately');
  await tab.field('Price').press('ArrowUp');
  await tab.field('Price').press('ArrowUp');
  expect(await tab.field('Price').inputValue()).toBe('50.10');
  await tab.sees(ticket, 'Most to buy 1,900');
  await tab.button('200').click();
  await tab.sees(ticket, '10,035,030 ₫');

  await tab.button('Buy 200 SRC at 50.10').dblclick();
  await tab.sees(tab.row('Orders', 'SRC'), 'Open');
  await lenh.street({ symbol: 'SRC', side: 'SELL', quantity: 400, price: 50_100 });
  await tab.sees(tab.row('Orders', 'SRC'), 'Filled');
  await tab.sees(tab.region('Cash'), '89,964,970 ₫');
  await tab.sees(tab.row('Positions', 'SRC'), '10,020,000');
  expect(await client.orders()).toMatchObject([{ price: 50_100, filled: 200 }]);
});

test('an order whose answer is lost can be sent again without doubling it', async () => {
  const client = await lenh.openAccount({ cash: CASH });
  const tab = await visit(client, 'trade');
  await tab.page.route('**/orders', async (route) => {
    await route.fetch();
    await route.abort();
  });
  await tab.fillTerms('HPG', '25,05', '1.000');
  await tab.press('Enter');
  await tab.sees(tab.region('Order ticket'), 'this may have been done');

  await tab.page.unroute('**/orders');
  await tab.press('Enter');
  await tab.sees(tab.page.locator('.toasts'), 'Buy 1,000 HPG at 25.05');
  expect(await client.orders()).toMatchObject([{ price: 25_050, quantity: 1000 }]);
});

test('an amend replaces the order, and the history runs across both', async () => {
  const client = await lenh.openAccount({ cash: CASH });
  await client.buy('HPG', 500, 26_000);
  const tab = await visit(client, 'trade');
  await tab.button('Amend').click();
  await tab.dialog.getByLabel('Price').fill('26.1');
  await tab.dialog.getByLabel('Quantity').fill('800');
  await tab.press('Enter');

  await tab.sees(tab.row('Orders', '26.00', '500'), 'Replaced');
  const replacement = tab.row('Orders', '26.10', '800');
  await tab.sees(replacement, 'Open');
  await tab.button('History', replacement).click();
  await tab.sees(tab.dialog, /Placed26.00500.*Change requested.*Replaced.*exchange26.10800/);
  await tab.press('Escape');
  await tab.button('Cancel', replacement).click();
  await tab.sees(replacement, 'Cancelled');
  expect((await client.cash()).held).toBe(0);
});

test('in the PCA lock a cancel is refused with the time that the lock lifts', async () => {
  const client = await lenh.openAccount({ cash: CASH });
  const { id } = await client.buy('HVN', 100, 26_000);
  const tab = await visit(client, 'trade');
  const lane = tab.page.getByRole('group', { name: 'PCA' });
  await tab.sees(lane, 'Locks in02:00');

  await lenh.clock('09:22');
  await tab.sees(lane, 'Changes locked08:00');
  await tab.button('Cancel').click();
  await tab.sees(tab.page.getByRole('alert'), 'The lock lifts at 09:30');
  await tab.field('VI').check();
  await tab.button('Hủy').click();
  await tab.sees(tab.page.getByRole('alert'), 'Mở lại lúc 09:30');
  expect(await client.order(id)).toMatchObject({ status: 'OPEN', pending: null });
});

test('a put-through goes from one browser to another', async () => {
  const buyer = await lenh.openAccount({ cash: CASH });
  const seller = await lenh.openAccount({ shares: { HPG: 20_000 } });
  const [buying, selling] = await Promise.all([visit(buyer, 'deals'), visit(seller, 'deals')]);
  await buying.fillTerms('HPG', '26.753', '20,000');
  await buying.field("Counterparty's account").fill(seller.account);
  await buying.button('Send the offer').click();

  await selling.button('Confirm', selling.row('Put-throughs', buyer.account)).click();
  await selling.sees(selling.dialog, 'Sell 20,000 HPG at 26.753');
  await selling.button('Confirm the deal').click();
  await buying.sees(buying.row('Put-throughs', seller.account), 'Filled');
  await selling.sees(selling.row('Put-throughs', buyer.account), 'Filled');
  expect(await buyer.trades()).toMatchObject([{ price: 26_753, quantity: 20_000 }]);
});

test('the board is live in every tab on one stream, also after the first tab closes', async () => {
  const context = await newContext();
  let streams = 0;
  context.on('request', (request) => (streams += Number(request.url().includes('market/events'))));
  const first = await visit(staff, 'board', context);
  const second = await visit(staff, 'board', context);
  await second.page.getByRole('searchbox').fill('hoa phat');
  await second.sees(second.region('Price board'), '1 symbol');

  await lenh.street({ symbol: 'HPG', side: 'SELL', quantity: 700, price: 28_600 });
  await lenh.street({ symbol: 'HPG', side: 'BUY', quantity: 300, price: 28_600 });
  for (const tab of [first, second]) {
    await tab.sees(tab.row('Prices', 'HPG'), /28.60300\+1.85CE\+6.9%28.60400.*45,000/);
  }
  expect(streams).toBe(1);

  await first.page.close();
  await lenh.street({ symbol: 'HPG', side: 'BUY', quantity: 400, price: 28_600 });
  await second.sees(second.row('Prices', 'HPG'), '28.60400+1.85');
  await second.press('Enter');
  const time = (await lenh.market()).now.slice(11, 19);
  await second.sees(second.row('Latest trades', '28.60', '400'), time);
  await second.region('HPG').locator('canvas').first().waitFor();
});

test('names and reasons are shown as text, and the kill switch asks first', async () => {
  await lenh.openAccount({ name: MARKUP });
  const tab = await visit(lenh.ops, 'ops');
  await tab.button('Stop trading…').click();
  await tab.field('Reason').fill(MARKUP);
  expect((await lenh.market()).tradingStopped).toBe(false);
  await tab.button('Stop trading').click();
  await tab.sees(tab.region('Kill switch'), MARKUP);
  await tab.sees(tab.page.getByRole('alert'), 'The broker has stopped trading');
  await ok(lenh.ops.post('/v1/admin/kill-switch', { engaged: false, reason: 'Over' }));

  for (const page of ['Symbols and halts', 'Accounts', 'Audit trail']) {
    await tab.page.getByRole('link', { name: page }).click();
    await tab.sees(tab.region(page), MARKUP);
    expect(await tab.page.locator('img').count()).toBe(0);
  }
});

test('a file is previewed before it is imported, and orders can be exported', async () => {
  const tab = await visit(lenh.ops, 'ops/import');
  const buffer = Buffer.from('symbol,venue,kind,reference\nVNM,HOSE,STOCK,69.6\n');
  await tab.field('Its prices are in').selectOption('thousand');
  await tab
    .field('CSV or Excel file')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await tab.sees(tab.page.getByRole('row'), /VNM.*69,600/);
  expect((await lenh.ops.get('/v1/instruments/VNM')).status).toBe(404);
  await tab.button('Import').click();
  await tab.press('Alt+1');
  await tab.sees(tab.row('Prices', 'VNM'), '69.60');

  const client = await lenh.openAccount({ cash: CASH });
  await client.buy('VNM', 100, 69_000);
  await tab.press('Alt+5');
  await tab.field('Account number').fill(client.account);
  await tab.press('Enter');
  await tab.sees(tab.region('Search'), /VNM.*Rows shown: 1$/);
  const [file] = await Promise.all([
    tab.page.waitForEvent('download'),
    tab.button('Export CSV').click(),
  ]);
  const lines = readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\n');
  expect(lines.slice(1)).toEqual([expect.stringContaining(client.account)]);
});

test('a refused file of accounts is mapped in its preview, imported and undone', async () => {
  const tab = await visit(lenh.ops, 'ops/import');
  const buffer = Buffer.from('Số TK,Họ tên,Loại,Có\n001F777001,Lotus Fund,Quỹ,"250,000"\n');
  await tab.field('The file holds').selectOption('accounts');
  await tab
    .field('CSV or Excel file')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await tab.field('D: Có').selectOption('cash');
  await tab.field('Read "Quỹ" as').fill('INSTITUTION');
  await tab.press('Enter');
  await tab.sees(tab.page.getByRole('row'), /Lotus Fund.*250,000/);
  await tab.field('Save these rules as').fill('funds');
  await tab.press('Enter');
  await tab.button('Import').click();
  await tab.button('Undo').click();
  await tab.button('Undo the import').click();
  await tab.sees(tab.page.getByRole('row'), /250,000.*Undone/);
  expect((await lenh.ops.get('/v1/admin/mappings/funds')).body.map).toEqual(['Có=cash']);
});

test('a screen says when it is disconnected, and catches up afterwards', async () => {
  const client = await lenh.openAccount({ cash: CASH });
  await client.buy('SHS', 100, 17_700);
  const tab = await visit(client, 'trade');
  await tab.sees(tab.row('Orders', 'SHS'), 'Open');

  // The browser is kept out until the trade is done, so that it can only learn of it afterwards.
  await tab.page.route('**/v1/**', (route) => route.abort());
  lenh.env.PORT = new URL(lenh.url).port;
  await lenh.restart();
  const banner = tab.page.getByRole('alert').filter({ hasText: 'Disconnected' });
  await banner.waitFor();
  await lenh.street({ symbol: 'SHS', side: 'SELL', quantity: 100, price: 17_700 });

  await tab.page.unroute('**/v1/**');
  await tab.sees(tab.row('Orders', 'SHS'), 'Filled');
  await tab.sees(tab.row('Positions', 'SHS'), '17.70');
  await banner.waitFor({ state: 'detached' });
});

test('a revoked key is signed out', async () => {
  const key = await lenh.newKey('STAFF');
  const tab = await visit(key, 'board');
  await ok(lenh.ops.delete(`/v1/admin/keys/${key.id}`));
  await tab.sees(tab.page.getByRole('alert'), 'Your key no longer works');
});

test('at the close a client asks, staff release by keyboard alone, and enter a PLO', async () => {
  await lenh.street({ symbol: 'SHS', side: 'SELL', quantity: 100, price: 17_700 });
  await lenh.street({ symbol: 'SHS', side: 'BUY', quantity: 100, price: 17_700 });
  const client = await lenh.openAccount({ cash: 18_000_000, name: 'Công ty Đầu tư Thử Nghiệm' });
  await client.buy('SHS', 700, 17_000);
  await client.buy('SHS', 300, 16_900);
  await lenh.clock('14:30');

  const [asking, staffTab] = await Promise.all([visit(client, 'trade'), visit(lenh.ops, 'desk')]);
  await staffTab.button('Next phase · 14:45').click();
  await asking.sees(asking.page.getByRole('status'), 'Expired orders still hold 16,995,455 ₫');
  await asking.button('Ask staff to release').click();
  await staffTab.sees(
    staffTab.page.getByRole('listbox').getByRole('option').first(),
    /Thử Nghiệm.*Asked 14:45/,
  );

  await staffTab.press('Escape');
  await staffTab.type('dau tu thu');
  await staffTab.press('Enter');
  await staffTab.hasFocus('Reason');
  // An account that is open already takes the focus at once, but not the Enter that opened it.
  await staffTab.press('Escape', 'Enter');
  await staffTab.hasFocus('Reason');
  await staffTab.sees(staffTab.row('Awaiting release', '16.90'), '5,077,605 ₫');
  await staffTab.type('Phoned');
  await staffTab.press('ArrowDown', 'Enter');
  await asking.sees(asking.page.getByRole('status'), 'still hold 11,917,850 ₫');
  await staffTab.row('Awaiting release', '16.90').waitFor({ state: 'detached' });
  await staffTab.press('Control+Enter');

  await staffTab.hasFocus('Symbol');
  expect(await staffTab.orderTypes()).toEqual(['PLO']);
  await staffTab.press('Enter');
  await staffTab.type('1000');
  await staffTab.press('Tab', 'Space', 'Enter');
  await asking.sees(asking.row('Orders', 'PLO'), /Open.*Emergency/);
  await lenh.street({ symbol: 'SHS', side: 'SELL', type: 'PLO', quantity: 1000 });
  await lenh.clock('14:55');
  await staffTab.sees(staffTab.row('Orders', 'PLO'), 'Filled');

  expect(await client.trades()).toMatchObject([{ price: 17_700, quantity: 1000 }]);
  const audit = await lenh.ops.all(`/v1/admin/audit?account=${client.account}`);
  expect(audit.filter(({ request }) => request?.includes('Phoned'))).toHaveLength(2);
  await lenh.expectReconciled();
});

test('a future is traded in points, and its margin call reaches the client and staff', async () => {
  const symbol = '41I1H3000';
  await lenh.list([{ symbol, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1955.7 }]);
  await lenh.clock('2026-12-22T14:00:00+07:00');
  const client = await lenh.openAccount({ futures: true });
  await lenh.transfer(client.account, { collateral: 67_000_000 });
  await lenh.street({ symbol, side: 'SELL', quantity: 3, price: 1955.8 });
  const tab = await visit(client, 'trade');
  await tab.fillTerms(symbol, '1955.8', '2');
  await tab.sees(tab.region('Order ticket'), /required margin\s*66,540,950/);
  await tab.press('Enter');
  await tab.sees(tab.row('Futures positions', symbol), /Long 2\s*1955\.8/);

  await lenh.clock('14:30');
  await lenh.street({ symbol, side: 'BUY', quantity: 1, price: 1900 });
  await lenh.street({ symbol, side: 'SELL', quantity: 1, price: 1900, account: '999C000002' });
  await lenh.clock('16:30');
  await tab.sees(tab.region('Futures'), /Notified.*-8,803,749/s);
  const staffTab = await visit(staff, 'margin');
  await staffTab.sees(staffTab.row('Accounts short of margin', client.account), '8,803,749');
});

test('ops preview and enter corporate actions, and a client takes up its rights', async () => {
  await lenh.list([stock('MBB', 'HOSE', 24_250)]);
  await lenh.clock('2026-12-28T09:20:00+07:00');
  const client = await lenh.openAccount({ cash: 5_000_000, shares: { MBB: 1000 } });
  const ops = await visit(await lenh.newKey('OPS'), 'rights');
  await ops.button('From a file…').click();
  const buffer = Buffer.from('symbol,exDate,bonus\nMBB,29/12/2026,100:15');
  await ops
    .field('CSV or Excel file')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await ops.button('Preview').click();
  await ops.button('Import').click();
  await ops.sees(ops.row('Calendar of corporate actions', 'MBB'), 'New shares 100:15');

  await ops.button('New action…').click();
  await ops.field('Symbol').fill('MBB');
  await ops.field('Ex-date').fill('2026-12-29');
  await ops.field('Rights, old:new').fill('10:1');
  await ops.field('At (₫)').fill('10.000');
  await ops.field('Subscribe by').fill('2026-12-31');
  await ops.button('Preview').click();
  await ops.sees(ops.dialog, '24,250 → 20,200');
  await ops.button('Save').click();
  await ops.sees(ops.row('Calendar of corporate actions', 'Rights 10:1'), 'Scheduled');

  const tab = await visit(client, 'rights');
  await lenh.clock('2026-12-29T09:20:00+07:00');
  await tab.button('Subscribe by 31/12/2026…').click();
  await tab.field('Shares').fill('60');
  await tab.button('Pay 600,000 ₫').click();
  await tab.sees(tab.row('Entitlements', 'Rights'), /100\s*60/);
  await tab.sees(tab.region('Cash'), '4,400,000');
});
