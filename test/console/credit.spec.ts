import { launchChromium } from '../../bench/console/chromium.js';
import { startDemo } from '../support/demo.js';
import { dataFolder, onCleanUp } from '../support/index.js';
import { Tab } from './tab.js';

jest.setTimeout(300_000);

const BORROWER = '001C000004';

test('a margin call in the demo, as ops, staff and the client on a phone see it', async () => {
  const flags = ['--clock', '2026-12-21T10:00:00+07:00', '--speed', '0'];
  const [demo, browser] = await Promise.all([startDemo(dataFolder(), flags), launchChromium()]);
  onCleanUp(() => browser.close());
  const faults = [];
  const visit = async (key, screen, width = 1366) => {
    const page = await browser.newPage({ locale: 'en', viewport: { width, height: 768 } });
    return new Tab(page, demo.lenh.url, faults).signIn(key, screen);
  };
  const follow = (tab, name) => tab.page.getByRole('link', { name, exact: true }).click();
  const submit = async (tab, name) => {
    await tab.button(name, tab.dialog).click();
    await tab.dialog.waitFor({ state: 'detached' });
  };

  const client = await visit(demo.keys.client, 'credit', 390);
  await client.field('Account').selectOption(BORROWER);
  await client.page.getByText(`Debts · ${BORROWER}`).waitFor();
  const ops = await visit(demo.keys.ops, 'ops/scenes');
  await ops.button('A margin call').click();
  await ops.sees(ops.row('Calls', BORROWER), 'Sale due');
  await client.sees(client.page.getByRole('alert'), /Called on 21.12.2026. Deposit [\d,]+ ₫/);
  await ops.button('Sell…').click();
  await ops.sees(ops.dialog, /Sell [\d,]+ TCB at 32.60/);
  await submit(ops, 'Send the sale');
  await client.page.getByText('The margin call is lifted').waitFor();

  await client.button('Extend…').first().click();
  await submit(client, 'Extend');
  await client.sees(client.row('Debts', 'Margin loan'), '/06/2027');
  await demo.transfer(BORROWER, { cash: 300_000_000 });
  await client.sees(
    client.page.getByRole('group', { name: 'Can be withdrawn' }),
    /\d{3},\d{3},\d{3}/,
  );
  await client.button('Repay…').click();
  await client.field('Amount (₫)').fill('50.000.000');
  const credit = async () => (await demo.clients[4].summary()).credit;
  const before = await credit();
  await submit(client, 'Repay');
  expect((await credit()).loans).toBe(before.loans + before.interest - 50_000_000);
  await demo.transfer(BORROWER, { cash: -(await credit()).withdrawable });

  await follow(ops, 'Borrowers');
  await ops.sees(ops.row('Borrowers', BORROWER), 'Covered');
  await follow(ops, 'Lending');
  await ops.sees(ops.row('Lending', 'TCB'), '10,000,000,000');

  await follow(ops, 'Margin list');
  await ops.button('Change…', ops.row('Margin list', 'TCB')).click();
  await ops.field('Highest price (₫)').fill('1,000');
  await ops.button('Preview').click();
  await ops.sees(ops.dialog, 'Changed (1): TCB');
  await ops.row('Accounts that would be called', BORROWER).waitFor();
  await ops.field('Highest price (₫)').fill('30,000');
  await ops.button('Preview').click();
  await submit(ops, 'Save');
  await ops.sees(ops.row('Margin list', 'TCB'), '30,000');
  await ops.button('From a file…').click();
  const buffer = Buffer.from('Mã CK,Tỷ lệ cho vay\nTCB,50%\nGAS,30%\n');
  await ops
    .field('CSV or Excel file')
    .setInputFiles({ name: 'list.csv', mimeType: 'text/csv', buffer });
  await ops.button('Preview').click();
  await ops.sees(ops.dialog, 'Added (1): GAS');
  await submit(ops, 'Save');
  await ops.sees(ops.row('Margin list', 'GAS'), '30%');

  await follow(ops, 'Debts');
  await ops.button('Grant credit…').click();
  await ops.field('Margin limit (₫)').fill('750,000,000');
  await submit(ops, 'Save');
  await ops.sees(ops.page.getByRole('group', { name: 'Margin limit' }), '750,000,000');

  await ops.page.goto(`${demo.lenh.url}/#/board/HPG`);
  await ops.page.getByText('Days', { exact: true }).click();
  await ops.page.locator('.dock-chart canvas').first().waitFor();

  expect(faults).toEqual([]);
  await demo.expectReconciled();
  await demo.lenh.stop();
});
