import { listingOf } from '#market';
import { Exchange } from '#matching';
import { instant, instrument } from '../../market/test/instrument.js';
import {
  applyReport,
  DEFAULT_SETTINGS,
  openDesk,
  BatchRecords,
  newAccount,
  placeOrder,
  Rulebook,
  streetAccount,
} from '../src/index.js';

export const CLIENT = '001C000001';
const STREET = '999C000001';
const NOW = instant('10:00:00');

/** One client, a desk and the real exchange, joined by a link that moves only when told to. */
export class Simulation {
  readonly desk;
  readonly client;
  readonly listing;
  readonly commands = [];
  readonly reports = [];
  private readonly exchange = new Exchange(0);

  constructor({ feePpm = 0, amendMode = 'CANCEL_REPLACE', details = {} } = {}) {
    this.listing = listingOf(instrument(details));
    const listings = new Map([['ABC', this.listing]]);
    const rulebook = new Rulebook({ ...DEFAULT_SETTINGS, amendMode }, listings, false);
    const records = new BatchRecords();
    this.client = newAccount({ account: CLIENT, name: 'A', holder: 'INDIVIDUAL', feePpm });
    records.accounts.set(CLIENT, this.client).set(STREET, streetAccount(STREET));
    let ids = 0;
    this.desk = openDesk(rulebook, records, NOW, () => ++ids);
    this.exchange.apply({ at: NOW, commands: [{ do: 'LIST', listing: this.listing }] });
  }

  get orders() {
    return [...this.desk.records.orders.values()].filter(({ account }) => account === CLIENT);
  }

  place(side, quantity, price, account = CLIENT) {
    const terms = { account, symbol: 'ABC', side, type: 'LO', quantity, price, channel: 'ONLINE' };
    return placeOrder(this.desk, terms);
  }

  /** Another broker's order, which overtakes whatever our link is holding. */
  street(side, quantity, price) {
    this.collect();
    this.place(side, quantity, price, STREET);
    for (const command of this.desk.changes.commands.splice(0)) this.execute(command);
  }

  sendOne() {
    this.collect();
    if (this.commands.length > 0) this.execute(this.commands.shift());
  }

  receiveOne() {
    if (this.reports.length > 0) applyReport(this.desk, this.reports.shift(), 0);
  }

  /** Runs the link until it is quiet, calling `after` at every report. */
  flush(after = () => undefined) {
    for (this.collect(); this.commands.length + this.reports.length > 0; this.collect()) {
      this.sendOne();
      this.receiveOne();
      after();
    }
  }

  private collect() {
    this.commands.push(...this.desk.changes.commands.splice(0));
  }

  private execute(command) {
    const reports = this.exchange.apply({ at: NOW, commands: [command] });
    this.reports.push(...reports.filter((report) => 'id' in report || report.is === 'TRADE'));
  }
}
