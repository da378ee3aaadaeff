import {
  admitToStreet,
  applyReport,
  assessOrder,
  changeInstrument,
  clear,
  DEFAULT_SETTINGS,
  futuresView,
  BatchRecords,
  newAccount,
  openDesk,
  placeOrder,
  Refusal,
  Rulebook,
  transferCollateral,
} from '#broker';
import { listingsOf } from '#market';

export const [NEAR, FAR, VN100, BOND] = ['41I1GC000', '41I1H3000', '41I2GC000', '41B5H3000'];
export const [ME, OTHER] = ['001C000001', '002C000001'];
const LISTED = [
  ...[NEAR, FAR, VN100].map((symbol) => ({ symbol, kind: 'INDEX_FUTURE', reference: 1900 })),
  { symbol: BOND, kind: 'BOND_FUTURE', reference: 105_595, initialMarginPpm: 25_000 },
];
/** The margin for one index contract at 1,900.0. */
export const ONE = 32_300_000;

/** Its fees and tax at that price. */
export const CHARGES = 21_400;
/** The margin, fees and tax for one at the ceiling, 2,033.0. */
export const AT_CEILING = 34_561_000 + 22_531;

/** One client's desk, with the exchange's reports made up as the test needs them. */
export function scene(collateral, profile = {}, settings = {}) {
  const instruments = LISTED.map((it) => changeInstrument(undefined, { venue: 'HNX', ...it }));
  const listings = listingsOf(new Map(instruments.map((it) => [it.symbol, it])));
  let rulebook = new Rulebook({ ...DEFAULT_SETTINGS, ...settings }, listings, false);
  const records = new BatchRecords();
  const details = { account: ME, holder: 'INDIVIDUAL', feePpm: 1500, futures: true, ...profile };
  const account = newAccount(details);
  records.accounts.set(ME, account);
  let ids = 0;
  const deskAt = (time) => openDesk(rulebook, records, Date.parse(`${time}+07:00`), () => ++ids);
  const request = (side, quantity, price, symbol = NEAR, who = ME) => {
    const pricing =
      typeof price === 'number' ? { type: 'LO', price } : { type: price ?? 'MTL', price: null };
    return { account: who, symbol, side, quantity, ...pricing, channel: 'ONLINE' };
  };
  const it = {
    account,
    desk: deskAt('2026-12-07T10:00'),
    request,
    /** Moves to another instant, with these settings changed. */
    goTo(time, change = {}) {
      rulebook = new Rulebook({ ...rulebook.settings, ...change }, listings, false);
      it.desk = deskAt(time);
    },
    view: () => futuresView(account.futures, it.desk),
    refusal: (...terms) => assessOrder(it.desk, request(...terms)).refusal,
    report: (is, order, rest = {}) =>
      applyReport(it.desk, { is, id: order.id, account: order.account, ...rest }, 0),
    place(...terms) {
      const order = placeOrder(it.desk, request(...terms));
      if (order instanceof Refusal) throw new Error(order.code);
      if (order.sent) it.report('ACCEPTED', order);
      return order;
    },
    /** `price` is in units. */
    fill(order, quantity, price = order.price) {
      const side = order.side === 'BUY' ? 'SELL' : 'BUY';
      const other = it.place(
        side,
        quantity,
        rulebook.quoted(order.symbol, price),
        order.symbol,
        OTHER,
      );
      const [buy, sell] = side === 'SELL' ? [order, other] : [other, order];
      it.report('TRADE', order, {
        buy,
        sell,
        quantity,
        price,
        tradeId: ids,
        at: it.desk.now,
        day: order.day,
      });
      return order;
    },
    trade: (side, quantity, ...rest) => it.fill(it.place(side, quantity, ...rest), quantity),
    /** Runs a step twice, as two gateways would, and gives the causes of the client's events. */
    clear(step, time, price = null) {
      it.desk = deskAt(time);
      for (const each of [...records.accounts.values(), ...records.accounts.values()]) {
        clear(it.desk, each, step, () => price);
      }
      return (it.desk.close().events.get(account) ?? []).map(({ data }) => data.cause);
    },
  };
  admitToStreet(it.desk, OTHER);
  if (collateral) transferCollateral(it.desk, ME, collateral);
  return it;
}
