import { readFileSync } from 'node:fs';
import { launchChromium } from '../../bench/console/chromium.js';
import { violationsOn } from './accessibility.js';
import { Tab } from './tab.js';
import { ok, onCleanUp, startLenh } from '../support/index.js';
import { newScene } from '../support/scenes.js';

const stock = (symbol, venue, reference, rest = {}) => ({
  symbol,
  venue,
  kind: 'STOCK',
  reference,
  ...rest,
});
const MARKUP = '<img src=x onerror=alert(1)>';
const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
const CASH = 1_000_000_000;

// A browser on a busy machine is slow; nothing here waits longer than it has to.
jest.setTimeout(300_000);

let lenh, browser, staff;
let faults = [];

async function newContext(device = {}) {
  // Far from Vietnam, to show that times are the market's.
  const options = {
    locale: 'en',
    timezoneId: 'America/Lima',
    viewport: { width: 1366, height: 768 },
  };
  return browser.newContext({ ...options, reducedMotion: 'reduce', ...device });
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
    'Assets',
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

test('a client reads and prints its books, and two of ops correct them', async () => {
  const { symbol, client, street } = await newScene(lenh, { cash: 100e6 });
  await lenh.transfer(client.account, { symbol, quantity: 1000, costPrice: 20_000 });
  await street('BUY', 400, 26_000);
  await client.sell(symbol, 400, 26_000);
  await lenh.settings({ approvalAbove: 1e6 });

  const own = await visit(client, 'trade');
  await own.sees(own.row('Positions', symbol), '+3,600,000');
  await own.page.getByRole('link', { name: 'Assets' }).click();
  await own.page.getByRole('link', { name: 'Books' }).click();
  await own.sees(own.row('Statement', 'Transfer'), '100,000,000');
  const [printed] = await Promise.all([
    own.page.waitForEvent('popup'),
    own.button('Page to print').click(),
  ]);
  const table = printed.getByRole('table');
  await own.sees(table, 'Closing balance');
  // The console's policy lets the page's own style through.
  expect(await table.evaluate((it) => globalThis.getComputedStyle(it).borderCollapse)).toBe(
    'collapse',
  );
  await own.page.getByRole('link', { name: 'Realised gains' }).click();
  await own.sees(own.row('Realised gains', symbol), '+2,389,600');

  const first = await visit(await lenh.newKey('OPS'), 'search');
  await first.field('Account number').fill(client.account);
  await first.press('Enter');
  await first.page.getByText('Trades', { exact: true }).click();
  await first.button('Correct…').click();
  await first.dialog.getByText('Annul', { exact: true }).click();
  await first.field('Reason').fill('Annulled by the exchange');
  await first.button('Annul both sides').click();
  await first.page.getByText('a second person has to approve it').waitFor();

  const second = await visit(await lenh.newKey('OPS'), 'ops/approvals');
  await second.button('Approve…').click();
  await second.button('Approve', second.dialog).click();
  await own.page.getByText('Annulled: Sell 400').waitFor();
  await second.page.goto(`${lenh.url}/#/books/reports`);
  await second.page.getByText('Transfers', { exact: true }).click();
  await second.sees(second.row('Daily reports', 'cash'), 'Reverse…');
  await lenh.settings({ approvalAbove: null });
  await lenh.expectReconciled();
});

test('by touch, a client watches a symbol, buys it from the board, and finds the holding', async () => {
  const { symbol, client, street } = await newScene(lenh, { cash: CASH });
  await street('SELL', 100, 26_000);
  const tab = await visit(client, 'board', await newContext(PHONE));
  await tab.page.getByRole('link', { name: symbol }).tap();
  await tab.button('Watch').tap();
  await tab.button('Buy').tap();
  expect(await tab.field('Price').inputValue()).toBe('26.00');
  await tab.field('Quantity').fill('200');
  await tab.button(`Buy 200 ${symbol} at 26.00`).tap();
  await tab.field('Orders').tap();
  await tab.button('Cancel', tab.row('Orders', symbol)).tap();
  await tab.sees(tab.row('Orders', symbol), 'Cancelled');
  expect(await violationsOn(tab.page)).toEqual([]);
  await tab.field('Holdings').tap();
  await tab.sees(tab.row('Positions', symbol), '2,600,000');

  await tab.page.getByRole('link', { name: 'Price board' }).tap();
  await tab.page.reload();
  const rows = tab.page.getByRole('list', { name: 'Prices' }).getByRole('link');
  await tab.sees(rows, symbol);
  expect(await rows.count()).toBe(1);
  expect(await violationsOn(tab.page)).toEqual([]);
});

test('a buy from the board leaves only the quantity to type, and can borrow on margin', async () => {
  const { symbol, client, street } = await newScene(lenh, { cash: 20_000_000 });
  await street('SELL', 1000, 26_000);
  await ok(
    lenh.ops.patch(`/v1/admin/accounts/${client.account}`, { credit: { marginLimit: 1e8 } }),
  );
  await ok(lenh.ops.put('/v1/admin/margin-list', [{ symbol, loanPpm: 500_000 }]));
  const tab = await visit(client, `board/${symbol}`);
  await tab.button('Buy').click();
  await tab.hasFocus('Quantity');
  await tab.type('1000');
  await tab.sees(tab.region('Order ticket'), 'Most to buy 700');
  await tab.field('On margin').check();
  await tab.sees(tab.region('Order ticket'), /Most to buy 1,\d00/);
  await tab.button(`Buy 1,000 ${symbol} at 26.00`).click();
  await tab.sees(tab.row('Orders', symbol), 'Filled');
});

test('each kind of conditional order is entered; one is cancelled and one fires', async () => {
  const { symbol, client, street } = await newScene(lenh, { cash: CASH });
  await lenh.transfer(client.account, { symbol, quantity: 1000 });
  const tab = await visit(client, 'trade');
  await tab.field('Conditional').check();
  await tab.field('Symbol').fill(symbol);
  await tab.field('With a condition').check();
  await tab.field('Sell').check();
  const enter = async (kind, fields, shown) => {
    await tab.page.getByRole('radio', { name: kind, exact: true }).check();
    for (const [label, text] of Object.entries({ ...fields, Quantity: '100' })) {
      await tab.page.getByRole('textbox', { name: label, exact: true }).fill(text);
    }
    await tab.button('Sell on this condition').click();
    await tab.sees(tab.row('Conditional orders', kind), shown);
  };
  await enter('Stop', { Stop: '26', Price: '25.9' }, '≤ 26.00 → LO 25.90');
  await enter('Trailing', { Trail: '2,5%' }, 'Trail 2.5%');
  await enter(
    'OCO',
    { Price: '26.5', Stop: '25.5', 'After stop': '25.4' },
    'LO 26.50; ≤ 25.50 → LO 25.40',
  );
  await enter('Multi-day', { Price: '26.6', Until: '5/1/2027' }, 'LO 26.6005/01/2027');
  expect(await violationsOn(tab.page)).toEqual([]);
  await tab.button('Cancel', tab.row('Conditional orders', 'OCO')).click();

  await street('BUY', 200, 26_000);
  await street('SELL', 100, 26_000);
  await tab.sees(tab.page.locator('.toasts'), `Triggered · Stop: Sell 100 ${symbol}`);
  await tab.field('Ended').check();
  await tab.sees(tab.row('Conditional orders', 'OCO'), 'Cancelled');
  expect(await client.trades()).toMatchObject([{ price: 26_000, quantity: 100 }]);
});

test('an advertisement is answered, the deal rejected, and the advertisement withdrawn', async () => {
  const { symbol, client: buyer } = await newScene(lenh, { cash: CASH });
  const seller = await lenh.openAccount({ shares: { [symbol]: 20_000 } });
  const [buying, selling] = await Promise.all([visit(buyer, 'deals'), visit(seller, 'deals')]);
  await selling.field('Advertisement').check();
  await selling.field('Sell').check();
  await selling.fillTerms(symbol, '26', '20,000');
  await selling.button('Post the advertisement').click();
  await buying.button('Buy from them').click();
  await buying.button('Answer the advertisement').click();
  await selling.button('Reject').click();
  await selling.button('Reject the deal').click();
  await buying.sees(buying.row('Put-throughs', symbol), /Rejected|Cancelled/);
  expect((await buyer.cash()).held).toBe(0);
  await selling.button('Withdraw').click();
  await selling.sees(selling.region('Advertisements'), 'Nobody is advertising');
});

test('ops halt a symbol, change a setting, open an account, and make and revoke its key', async () => {
  const tab = await visit(lenh.ops, 'ops/symbols');
  const open = (name) => tab.page.getByRole('link', { name }).click();
  await tab.button('Halt…', tab.row('Symbols and halts', 'SHS')).click();
  await tab.button('Apply now').click();
  await tab.sees(tab.row('Symbols and halts', 'SHS'), 'Halted');

  await open('Settings');
  await tab.field('Open orders for an account').fill('1.500');
  await tab.button('Save').click();
  await tab.page.getByText('The settings are in effect.').waitFor();
  expect((await lenh.ops.get('/v1/admin/settings')).body.maxOpenOrders).toBe(1500);

  await open('Accounts');
  await tab.button('Open an account…').click();
  await tab.field('Account number').fill('001C777002');
  await tab.field('Name').fill('Lê Thị Mai');
  await tab.field('Tax code or personal id').fill('001190777002');
  expect(await violationsOn(tab.page)).toEqual([]);
  await tab.button('Open an account').click();
  await tab.page.getByText('Opened').waitFor();

  await open('Keys');
  await tab.button('Make a key…').click();
  await tab.field('Whose it is').fill('Mai’s phone');
  await tab.field('Accounts').fill('001C777002');
  await tab.button('Make a key').click();
  const mai = lenh.as(await tab.field('Key').inputValue());
  expect((await mai.get('/v1/accounts/001C777002')).body.name).toBe('Lê Thị Mai');
  await tab.press('Escape');
  await tab.page.getByRole('table').hover();
  await tab.page.mouse.wheel(0, 5000);
  await tab.button('Revoke…', tab.row('Keys', 'Mai’s phone')).click();
  await tab.button('Revoke the key').click();
  await tab.sees(tab.row('Keys', 'Mai’s phone'), 'Revoked');
  expect((await mai.get('/v1/me')).status).toBe(401);
});

test('staff are offered accounts, and every screen passes the accessibility check', async () => {
  const tab = await visit(lenh.ops, 'trade');
  await tab.sees(tab.region('Need attention'), 'Short of margin');
  const found = await violationsOn(tab.page);
  await tab.page.getByRole('searchbox').fill('thu nghiem');
  await tab.region('Choose an account').getByRole('button', { name: 'Thử Nghiệm' }).click();
  await tab.sees(tab.region('Cash'), 'Thử Nghiệm');
  await tab.button('Put the account away').click();
  await tab.region('Recent').getByRole('button', { name: 'Thử Nghiệm' }).click();

  // Following the links finds screens that are added later, too.
  const screens = new Set(['#/board/HPG']);
  for (const hash of screens) {
    await tab.page.goto(`${lenh.url}/${hash}`);
    await tab.page.locator('main').waitFor();
    await tab.page.locator('.spinner').first().waitFor({ state: 'detached' });
    found.push(...(await violationsOn(tab.page)));
    for (const link of await tab.page.locator('nav a:not([aria-current=page])').all()) {
      screens.add(await link.getAttribute('href'));
    }
  }
  expect([...screens]).toEqual(expect.arrayContaining(['#/ops/audit', '#/books/reports']));
  expect(found).toEqual([]);
  await lenh.expectReconciled();
});
