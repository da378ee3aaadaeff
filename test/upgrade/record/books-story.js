import { Story } from './story.js';

// Four trading days that leave debts, conditional orders, corporate actions and corrections.
const DAYS = [14, 15, 16, 17, 18].map((day) => `2026-12-${day}`);
const [MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY] = DAYS;
const NEXT_WEEK = '2026-12-23';
const ALL = 'limit=1000';

const REFERENCES = {
  ...{ HPG: 25_000, SSI: 25_000, VND: 25_000, ACB: 25_000, POW: 12_000 },
  ...{ FPT: 100_000, MBB: 20_000, VNM: 60_000, VCB: 60_000, GAS: 80_000 },
};

const person = (serial, name, rest) => ({
  account: `001C00001${serial}`,
  name,
  taxCode: `00100000001${serial}`,
  ...rest,
});
const ON_MARGIN = { feePpm: 0, credit: { marginLimit: 500e6 } };
const ACCOUNTS = {
  borrower: person(1, 'Vũ An', ON_MARGIN),
  called: person(2, 'Đỗ Bảo', ON_MARGIN),
  forced: person(3, 'Hồ Cúc', ON_MARGIN),
  advanced: person(4, 'Ngô Diệp', { credit: { advance: true } }),
  investor: person(5, 'Bùi Giang'),
  watcher: person(6, 'Lý Hà'),
  mistaken: person(7, 'Mai Khoa'),
  rightful: person(8, 'Tạ Lan'),
  fund: {
    account: '001F000019',
    name: 'Far Fund',
    holder: 'INSTITUTION',
    credit: { unfundedLimit: 1e9 },
  },
};

export class BooksStory extends Story {
  constructor(program) {
    super(program, ACCOUNTS);
  }

  alsoRead() {
    const lists = ['admin/approvals', 'admin/corporate-actions', 'staff/borrowers'];
    const ofDay = (day) => [
      `staff/orders?date=${day}&${ALL}`,
      ...['fees', 'tax', 'transfers'].map((name) => `staff/reports/${name}?date=${day}&${ALL}`),
    ];
    const ofAccount = (account) => [
      ...['debts', 'entitlements', 'conditional-orders'].map(
        (list) => `accounts/${account}/${list}?${ALL}`,
      ),
      ...['gains', 'statement'].map((list) => `accounts/${account}/${list}?from=${MONDAY}&${ALL}`),
    ];
    return [
      ...['staff/lending', 'margin-list'],
      ...[...lists, 'staff/credit-calls'].map((list) => `${list}?${ALL}`),
      ...DAYS.slice(0, -1).flatMap(ofDay),
      ...Object.values(this.accounts).flatMap(ofAccount),
    ];
  }

  async monday() {
    await this.open();
    await this.trade('borrower', 'BUY', 'HPG', 3000, 25_000, { margin: true });
    await this.trade('called', 'BUY', 'SSI', 4000, 25_000, { margin: true });
    await this.trade('forced', 'BUY', 'VND', 4000, 25_000, { margin: true });
    await this.trade('investor', 'BUY', 'FPT', 200, 100_000);
    await this.trade('investor', 'SELL', 'ACB', 500, 25_000);
    this.named.annulledAfterExDate = await this.trade('mistaken', 'BUY', 'FPT', 100, 100_000);
    await this.announce('paid', 'ACB', TUESDAY, { cash: { perShare: 500, payDate: WEDNESDAY } });
    await this.announce('bonus', 'FPT', TUESDAY, {
      cash: { perShare: 1000, payDate: FRIDAY },
      shares: { ratio: '100:20', tradableOn: WEDNESDAY },
    });
    await this.announce('rights', 'MBB', TUESDAY, {
      rights: { ratio: '10:1', price: 10_000, until: NEXT_WEEK },
    });
    await this.announce('split', 'VNM', WEDNESDAY, { split: '1:2' });
  }

  async tuesday() {
    await this.goTo(TUESDAY, '09:40');
    await this.correct('annul', this.named.annulledAfterExDate);
    const path = `accounts/${this.accounts.investor}/entitlements`;
    const { items } = await this.get(path);
    const { id } = items.find(({ symbol }) => symbol === 'MBB');
    await this.post(`${path}/${id}/subscribe`, { quantity: 60 });
    this.named.rightsEntitlement = { account: this.accounts.investor, id };
    await this.transfer('investor', { symbol: 'VNM', quantity: -100, reference: 'VSD-OUT' });
  }

  async wednesday() {
    const { named, accounts } = this;
    await this.goTo(WEDNESDAY, '13:30');
    await this.trade('borrower', 'BUY', 'HPG', 500, 25_000, { margin: true });
    await this.trade('advanced', 'SELL', 'HPG', 4000, 25_000);
    await this.transfer('advanced', { cash: -60e6, reference: 'FT-ADVANCE' });
    await this.trade('fund', 'BUY', 'HPG', 2000, 25_000);
    await this.trade('investor', 'SELL', 'FPT', 300, 82_500);
    await this.trade('investor', 'SELL', 'VNM', 400, 30_000);
    named.annulled = await this.trade('mistaken', 'BUY', 'HPG', 1000, 25_000);
    await this.trade('mistaken', 'SELL', 'HPG', 500, 25_000);
    named.moved = await this.trade('mistaken', 'BUY', 'HPG', 300, 25_000);
    await this.correct('annul', named.annulled);
    await this.correct('move', named.moved, { account: accounts.mistaken, to: accounts.rightful });
    await this.listForMargin({ SSI: 20_000, VND: 17_000 });
  }

  async thursday() {
    const { named, accounts } = this;
    await this.goTo(THURSDAY, '10:00');
    await this.street('999C000001', 'BUY', 'VND', 4000, 25_000);
    const sale = { account: accounts.forced, reason: 'Below the sale level' };
    const [{ id }] = (await this.post('staff/forced-sales', sale)).orders;
    named.forcedSale = { account: accounts.forced, id };
    named.marginBuy = await this.order('borrower', 'BUY', 'HPG', 200, 24_000, { margin: true });
    await this.arm();
    await this.announce('pending', 'VCB', FRIDAY, {
      cash: { perShare: 2000, payDate: NEXT_WEEK },
      shares: { ratio: '10:1' },
      rights: { ratio: '5:1', price: 20_000, until: NEXT_WEEK },
    });
    await this.announce('pendingSplit', 'GAS', FRIDAY, { split: '1:4' });
    await this.reverse('FT-RECALLED');
    await this.reverse('VSD-WRONG');
    await this.post('admin/instruments', [{ symbol: 'POW', status: 'HALTED' }]);
    await this.program.call('PATCH', '/v1/admin/settings', { approvalAbove: 100e6 });
    const { body } = await this.program.send({
      method: 'POST',
      path: `/v1/admin/accounts/${accounts.investor}/transfers`,
      body: { cash: -200e6, reference: 'FT-LARGE' },
      key: this.keys.maker.key,
    });
    named.approval = { account: accounts.investor, id: body.id };
  }

  async open() {
    const stocks = Object.entries(REFERENCES).map(([symbol, reference]) => ({ symbol, reference }));
    await this.post(
      'admin/instruments',
      stocks.map((it) => ({ ...it, venue: 'HOSE', kind: 'STOCK' })),
    );
    await this.program.call('PATCH', '/v1/admin/settings', { interestPpm: 135_000 });
    await this.listForMargin({});
    for (const details of Object.values(ACCOUNTS)) {
      await this.post('admin/accounts', { holder: 'INDIVIDUAL', ...details });
    }
    const shares = (symbol, quantity, costPrice, reference) => ({
      ...{ symbol, quantity, costPrice, reference },
    });
    const transfers = [
      ...['borrower', 'called', 'forced'].map((who) => [who, { cash: 50e6 }]),
      ['fund', { cash: 10e6 }],
      ['advanced', shares('HPG', 5000, 21_000)],
      ['investor', { cash: 1e9, reference: 'FT-ONE', note: 'Nộp tiền' }],
      ['investor', shares('FPT', 1000, 80_000, 'VSD-1')],
      ['investor', shares('ACB', 1000, 20_000, 'VSD-2')],
      ['investor', shares('ACB', 1000, 22_000, 'VSD-3')],
      ['investor', shares('MBB', 1000, 18_000)],
      ['investor', shares('VNM', 1005, 55_000)],
      ['investor', shares('VCB', 1000)],
      ['investor', shares('GAS', 500, 70_000)],
      ['investor', shares('POW', 700, 11_000)],
      ['watcher', { cash: 200e6 }],
      ['watcher', shares('HPG', 5000, 24_000)],
      // The release took a reference once for each account.
      ['mistaken', { cash: 100e6, reference: 'FT-TWICE' }],
      ['rightful', { cash: 100e6, reference: 'FT-TWICE' }],
      ['mistaken', { cash: 7e6, reference: 'FT-RECALLED' }],
      ['mistaken', shares('HPG', 1000, 20_000)],
      ['mistaken', shares('GAS', 200, 75_000, 'VSD-WRONG')],
    ];
    for (const [who, what] of transfers) await this.transfer(who, what);
    const keys = {
      client: { role: 'CLIENT', accounts: Object.values(this.accounts) },
      staff: { role: 'STAFF' },
      maker: { role: 'OPS' },
      checker: { role: 'OPS' },
    };
    for (const [name, terms] of Object.entries(keys)) {
      this.keys[name] = await this.post('admin/keys', { name, ...terms });
    }
  }

  async arm() {
    const account = this.accounts.watcher;
    const conditions = {
      stop: { kind: 'STOP', stopPrice: 24_500, when: '<=', type: 'LO', price: 24_400 },
      trailing: { kind: 'TRAILING_STOP', trail: 400, offset: 100 },
      oco: { kind: 'OCO', price: 26_000, stopPrice: 24_500, stopOrderPrice: 24_400 },
      multiDay: { kind: 'MULTI_DAY', side: 'BUY', price: 23_500 },
    };
    for (const [name, terms] of Object.entries(conditions)) {
      const until = name === 'oco' ? undefined : NEXT_WEEK;
      const body = { symbol: 'HPG', side: 'SELL', quantity: 500, until, ...terms };
      const { id } = await this.post(`accounts/${account}/conditional-orders`, body);
      this.named[name] = { account, id };
    }
    // This match gives the trailing stop its highest price.
    await this.trade('rightful', 'BUY', 'HPG', 100, 25_200);
  }

  get(path) {
    return this.program.call('GET', `/v1/${path}`);
  }

  transfer(who, what) {
    return this.post(`admin/accounts/${this.accounts[who]}/transfers`, what);
  }

  listForMargin(maxPrices) {
    const row = (symbol) => ({ symbol, loanPpm: 500_000, maxPrice: maxPrices[symbol] });
    return this.program.call('PUT', '/v1/admin/margin-list', ['HPG', 'SSI', 'VND'].map(row));
  }

  async order(who, side, symbol, quantity, price, rest) {
    const account = this.accounts[who];
    const terms = { symbol, side, type: 'LO', quantity, price, ...rest };
    const { id } = await this.post(`accounts/${account}/orders`, terms);
    return { account, id };
  }

  /** Fills an order against another broker's, and gives the trade. */
  async trade(who, side, symbol, quantity, price, rest) {
    await this.street('999C000001', side === 'BUY' ? 'SELL' : 'BUY', symbol, quantity, price);
    const { account, id } = await this.order(who, side, symbol, quantity, price, rest);
    const [trade] = (await this.get(`accounts/${account}/trades?orderId=${id}`)).items;
    return { account, id: trade.id };
  }

  async announce(name, symbol, exDate, terms) {
    const { id } = await this.post('admin/corporate-actions', { symbol, exDate, ...terms });
    this.named[name] = { id };
  }

  correct(how, { id }, rest) {
    return this.post(`admin/trades/${id}/${how}`, { reason: 'A slip of the desk', ...rest });
  }

  async reverse(reference) {
    const { items } = await this.get(`staff/reports/transfers?date=${MONDAY}&${ALL}`);
    const { id } = items.find((it) => it.reference === reference);
    await this.post(`admin/transfers/${id}/reverse`, { reason: 'It was not theirs' });
  }
}
