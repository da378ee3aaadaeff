import { launchChromium } from '../../bench/console/chromium.js';
import { onCleanUp, startLenh } from '../support/index.js';
import { newScene } from '../support/scenes.js';
import { Tab } from './tab.js';

jest.setTimeout(300_000);

test('a client reads and prints its books, and two of ops correct them', async () => {
  const [lenh, browser] = await Promise.all([startLenh(), launchChromium()]);
  onCleanUp(() => browser.close());
  const faults = [];
  const visit = async ({ key }, screen) => {
    const page = await browser.newPage({ locale: 'en', viewport: { width: 1366, height: 768 } });
    return new Tab(page, lenh.url, faults).signIn(key, screen);
  };
  const { symbol, client, street } = await newScene(lenh, { cash: 100e6 });
  await lenh.transfer(client.account, { symbol, quantity: 1000, costPrice: 20_000 });
  await street('BUY', 400, 26_000);
  await client.sell(symbol, 400, 26_000);
  await lenh.settings({ approvalAbove: 1e6 });

  const own = await visit(client, 'trade');
  await own.sees(own.row('Positions', symbol), '+3,600,000');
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

  const first = await visit(lenh.ops, 'search');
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
  expect(faults).toEqual([]);
  await lenh.expectReconciled();
});
