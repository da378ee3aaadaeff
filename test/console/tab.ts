import { eventually } from '../support/processes.js';

const PATIENCE_MS = 60_000;

/** One user's tab on the console. `faults` gathers whatever a page must never do. */
export class Tab {
  constructor(
    readonly page,
    private readonly url: string,
    faults: string[],
  ) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => faults.push(`Uncaught: ${error.message}`));
    page.on('dialog', (dialog) => faults.push(`A script ran: ${dialog.message()}`));
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== url) faults.push(`Outside request: ${request.url()}`);
    });
    page.on('console', (message) => {
      const blocked = /Content Security Policy|Trusted(HTML|Script)/i.test(message.text());
      if (blocked) faults.push(message.text());
    });
  }

  async signIn(key, screen = '') {
    await this.page.goto(`${this.url}/#/${screen}`);
    await this.field('Access key').fill(key);
    await this.button('Sign in').click();
    await this.button('Sign out').waitFor();
    return this;
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true }).and(this.page.locator('input, select'));
  }

  button(name, within = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  region(name) {
    return this.page.getByRole('region', { name, exact: true });
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  /** The rows of a table that hold all these texts. */
  row(table, ...texts) {
    const rows = this.page.getByRole('table', { name: table, exact: true }).getByRole('row');
    return texts.reduce((found, hasText) => found.filter({ hasText }), rows);
  }

  /** Waits until it shows the text, and says what it showed if it never does. */
  async sees(locator, text) {
    try {
      await locator.filter({ hasText: text }).first().waitFor();
    } catch {
      expect(await locator.allInnerTexts()).toContainEqual(expect.stringMatching(text));
    }
  }

  async hasFocus(label) {
    await this.field(label).and(this.page.locator(':focus')).waitFor();
  }

  async press(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  async fillTerms(symbol, price, quantity) {
    await this.field('Symbol').fill(symbol);
    await this.page.getByText('Bids').waitFor();
    await this.field('Price').fill(price);
    await this.field('Quantity').fill(quantity);
  }

  /** The order types on offer, once there are some. */
  async orderTypes() {
    const labels = this.page.getByRole('radiogroup', { name: 'Order type' }).locator('label');
    await eventually(async () => (await labels.count()) > 0);
    return labels.allInnerTexts();
  }
}
