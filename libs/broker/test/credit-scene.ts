import {
  admitToStreet,
  applyReport,
  changeInstrument,
  collectDue,
  DEFAULT_SETTINGS,
  endCreditDay,
  BatchRecords,
  newAccount,
  openDesk,
  placeOrder,
  Refusal,
  Rulebook,
  settle,
  transferCash,
  transferShares,
} from '#broker';
import { listingsOf } from '#market';

export const PRICE = 25_000;
export const MARGIN_LIST = [
  { symbol: 'AAA', loanPpm: 500_000, maxPrice: null },
  { symbol: 'BBB', loanPpm: 300_000, maxPrice: 20_000 },
];
export const SYMBOLS = ['AAA', 'BBB', 'CCC'];
const STREET = '002C000001';

/** A broker's desk with three shares at 25,000, and the exchange's reports made up as they are needed. */
export function creditScene(settings = {}) {
  const instruments = SYMBOLS.map((symbol) =>
    changeInstrument(undefined, { symbol, venue: 'HOSE', kind: 'STOCK', reference: PRICE }),
  );
  const listings = listingsOf(new Map(instruments.map((it) => [it.symbol, it])));
  const marginList = new Map(MARGIN_LIST.map((it) => [it.symbol, it]));
  const rulebook = new Rulebook({ ...DEFAULT_SETTINGS, ...settings }, listings, false, marginList);
  const records = new BatchRecords();
  for (const symbol of SYMBOLS) records.rooms.set(symbol, { symbol, room: null, inFlight: 0 });
  let ids = 0;
  const it = {
    records,
    rulebook,
    desk: null,
    goTo(time) {
      it.desk = openDesk(rulebook, records, Date.parse(`${time}+07:00`), () => ++ids);
      for (const position of records.positions.values()) settle(it.desk, position);
      for (const account of records.accounts.values()) collectDue(it.desk, account);
    },
    endDay(day) {
      it.goTo(`${day}T15:15`);
      for (const account of records.accounts.values()) endCreditDay(it.desk, account);
      it.desk.review();
    },
    open(credit, cash, shares = {}, profile = {}) {
      const number = `001C00000${records.accounts.size}`;
      const account = newAccount({
        account: number,
        holder: 'INSTITUTION',
        feePpm: 0,
        credit,
        ...profile,
      });
      records.accounts.set(account.account, account);
      transferCash(it.desk, account.account, cash);
      for (const [symbol, quantity] of Object.entries(shares)) {
        transferShares(it.desk, account.account, symbol, quantity);
      }
      return account;
    },
    report: (is, { id, account }, rest = {}) =>
      applyReport(it.desk, { is, id, account, ...rest }, 0),
    /** Gives the order, or the refusal. */
    place({ account }, side, symbol, quantity, price = PRICE, margin = false) {
      const terms = { account, side, symbol, quantity, price, margin };
      const order = placeOrder(it.desk, { ...terms, type: 'LO', channel: 'ONLINE' });
      if (!(order instanceof Refusal)) it.report('ACCEPTED', order);
      return order;
    },
    fill(order, quantity = order.quantity - order.filled, price = order.price) {
      const side = order.side === 'BUY' ? 'SELL' : 'BUY';
      const other = it.place({ account: STREET }, side, order.symbol, quantity, price);
      const [buy, sell] = side === 'SELL' ? [order, other] : [other, order];
      const { day } = order;
      it.report('TRADE', order, { buy, sell, quantity, price, tradeId: ids, at: it.desk.now, day });
    },
  };
  it.goTo('2026-06-01T10:00');
  admitToStreet(it.desk, STREET);
  return it;
}
