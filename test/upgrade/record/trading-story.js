import { Story } from './story.js';

// Two trading days that leave something in every state. No one instant can hold them all: orders
// wait only in a break, and await release only after 14:45.
const [MONDAY, TUESDAY, THURSDAY] = ['2026-12-14', '2026-12-15', '2026-12-17'];
const FUTURE = '41I1H3000';

const INSTRUMENTS = [
  { symbol: 'HPG', venue: 'HOSE', kind: 'STOCK', reference: 25_000, foreignRoom: 100_000 },
  { symbol: 'SHS', venue: 'HNX', kind: 'STOCK', reference: 14_000 },
  { symbol: 'BSR', venue: 'UPCOM', kind: 'STOCK', reference: 20_000 },
  { symbol: 'VIC12', venue: 'HNX', kind: 'BOND', reference: 100_000 },
  { symbol: FUTURE, venue: 'HNX', kind: 'INDEX_FUTURE', reference: 1900 },
];

const ACCOUNTS = {
  buyer: { account: '001C000001', name: 'Nguyễn Thị Ánh', taxCode: '001000000001' },
  seller: { account: '001C000002', name: 'Công ty Sông Đà', holder: 'INSTITUTION', feePpm: 1337 },
  foreigner: { account: '001F000003', name: 'Far Fund', holder: 'INSTITUTION' },
  called: { account: '001C000004', name: 'Trần Bình', taxCode: '001000000004', futures: true },
  hedger: { account: '001C000005', name: 'Lê Chi', taxCode: '001000000005', futures: true },
  suspended: { account: '001C000006', name: 'Phạm Dũng', taxCode: '001000000006' },
};

export class TradingStory extends Story {
  constructor(program) {
    super(program, ACCOUNTS);
  }

  async monday() {
    await this.open();
    await this.place('seller', 'SELL', 'HPG', 1000, 25_000);
    await this.place('buyer', 'BUY', 'HPG', 600, 25_000);
    await this.place('foreigner', 'BUY', 'HPG', 400, 'MTL');
    const deal = await this.offer('HPG');
    await this.post(`accounts/${this.accounts.buyer}/put-throughs/${deal.id}/confirm`, {});
    await this.place('hedger', 'SELL', FUTURE, 3, 1900);
    await this.place('called', 'BUY', FUTURE, 3, 1900);
    await this.goTo(MONDAY, '14:30');
    await this.street('999C000001', 'BUY', FUTURE, 1, 1800);
    await this.street('999C000002', 'SELL', FUTURE, 1, 1800);
    await this.goTo(TUESDAY, '09:40');
  }

  /** It ends up in the snapshot. */
  async morning() {
    const { named } = this;
    named.partlyFilled = await this.place('buyer', 'BUY', 'HPG', 500, 24_900);
    named.behindIt = await this.place('foreigner', 'BUY', 'HPG', 300, 24_900);
    await this.street('999C000001', 'SELL', 'HPG', 200, 24_900);
    await this.place('buyer', 'BUY', 'HPG', 7, 24_000);
    await this.place('buyer', 'BUY', 'SHS', 100, 'MOK');
    await this.change('DELETE', await this.place('buyer', 'BUY', 'SHS', 100, 13_000));
    await this.change('PATCH', await this.place('seller', 'SELL', 'SHS', 100, 15_000), 15_100);
    named.future = await this.place('hedger', 'BUY', FUTURE, 1, 1750.5);
    named.deal = await this.offer('HPG');
    const refused = await this.offer('HPG');
    await this.post(`accounts/${this.accounts.buyer}/put-throughs/${refused.id}/reject`, {});
    const advertised = { symbol: 'SHS', side: 'SELL', quantity: 5000, price: 14_001 };
    await this.post(`accounts/${this.accounts.seller}/advertisements`, advertised);
    await this.post('admin/instruments', [
      { symbol: 'BSR', status: 'HALTED', effective: THURSDAY },
    ]);
  }

  async untilLunch() {
    await this.street('999C000001', 'SELL', 'SHS', 100, 14_000);
    await this.place('buyer', 'BUY', 'SHS', 100, 14_000);
    this.named.dearBond = await this.place('seller', 'SELL', 'VIC12', 1, 1e12);
    await this.rejectedAtTheExchange();
    await this.repeatableCalls('lunch', 'HPG', 24_000);
    await this.holdBack();
    await this.goTo(TUESDAY, '11:45');
    this.named.waiting = await this.place('buyer', 'BUY', 'HPG', 100, 24_500);
  }

  /** It ends up in the second snapshot. */
  async afternoon() {
    await this.goTo(TUESDAY, '13:30');
    await this.resume();
  }

  async untilPloCall() {
    const { named, accounts } = this;
    named.dearBond = await this.place('seller', 'SELL', 'VIC12', 2, 1e12);
    await this.goTo(TUESDAY, '14:50');
    await this.post(`accounts/${accounts.buyer}/release-requests`, {});
    await this.post('staff/releases', { account: accounts.foreigner, reason: 'The client rang' });
    named.ploBuy = await this.place('buyer', 'BUY', 'SHS', 200, 'PLO');
    named.ploSell = await this.place('seller', 'SELL', 'SHS', 200, 'PLO');
    named.deal = await this.offer('HPG');
    await this.repeatableCalls('plo-call', 'BSR', 19_000);
    await this.holdBack();
  }

  async open() {
    await this.post('admin/instruments', INSTRUMENTS);
    await this.program.call('PATCH', '/v1/admin/settings', { maxOpenOrders: 777 });
    for (const details of Object.values(ACCOUNTS)) {
      await this.post('admin/accounts', { holder: 'INDIVIDUAL', ...details });
    }
    const { buyer, seller, foreigner, called, hedger, suspended } = this.accounts;
    const transfers = [
      ...[buyer, seller, foreigner].map((account) => [account, { cash: 5e9 }]),
      ...['HPG', 'SHS', 'BSR', 'VIC12'].map((symbol) => [seller, { symbol, quantity: 200_000 }]),
      [called, { collateral: 97e6 }],
      [hedger, { collateral: 500e6 }],
    ];
    for (const [account, what] of transfers) {
      await this.post(`admin/accounts/${account}/transfers`, what);
    }
    await this.post(`admin/accounts/${suspended}/suspend`, { reason: 'Papers are missing' });
    const keys = {
      client: { role: 'CLIENT', accounts: [buyer] },
      staff: { role: 'STAFF' },
      revoked: { role: 'STAFF' },
      dnse: { role: 'CLIENT', accounts: [buyer], dialect: 'DNSE' },
    };
    for (const [name, terms] of Object.entries(keys)) {
      this.keys[name] = await this.post('admin/keys', { name, ...terms });
    }
    await this.program.call('DELETE', `/v1/admin/keys/${this.keys.revoked.id}`);
  }

  /** The foreign room runs out while the order is on its way. */
  async rejectedAtTheExchange() {
    await this.post('admin/instruments', [{ symbol: 'SHS', foreignRoom: 100 }]);
    await this.pause();
    await this.place('foreigner', 'BUY', 'SHS', 100, 13_000);
    await this.post('admin/instruments', [{ symbol: 'SHS', foreignRoom: 0 }]);
    await this.resume();
  }

  /** Leaves an order, an amend and a cancel behind a paused link. */
  async holdBack() {
    const { named } = this;
    named.beingReplaced = await this.place('buyer', 'BUY', 'BSR', 100, 19_500);
    named.beingCancelled = await this.place('buyer', 'BUY', 'BSR', 200, 19_400);
    await this.pause();
    named.pending = await this.place('buyer', 'BUY', 'BSR', 300, 19_300);
    await this.change('PATCH', named.beingReplaced, 19_600);
    await this.change('DELETE', named.beingCancelled);
  }

  /** One that is accepted, and one that is refused. */
  async repeatableCalls(name, symbol, price) {
    for (const quantity of [100, 150]) {
      const request = {
        method: 'POST',
        path: `/v1/accounts/${this.accounts.buyer}/orders`,
        body: { symbol, side: 'BUY', type: 'LO', quantity, price },
        key: this.keys.client.key,
        headers: { 'idempotency-key': `${name}-${quantity}` },
      };
      this.repeatable.push({ request, answer: await this.program.send(request) });
    }
    await this.program.flush();
  }

  async offer(symbol) {
    const { seller: account, buyer: counterparty } = this.accounts;
    const terms = { symbol, side: 'SELL', quantity: 20_000, price: 25_001, counterparty };
    const { id } = await this.post(`accounts/${account}/put-throughs`, terms);
    return { account, id };
  }
}
