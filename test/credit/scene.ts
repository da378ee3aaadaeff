import { Calendar, DEFAULT_HOLIDAYS } from '#market';
import { ok } from '../support/index.js';
import { buy, sharedMarket } from '../support/market.js';

export const M = 1_000_000;

/** One program for a file's tests, with what tests of credit do to it. */
export function creditMarket() {
  const market = sharedMarket();
  const onMargin = (...terms) => ({ ...buy(...terms), margin: true });
  const creditOf = async (client) => (await client.summary()).credit;
  const setList = (list, query = '') => market.lenh.ops.put(`/v1/admin/margin-list${query}`, list);
  const transfer = ({ account }, body) =>
    market.lenh.ops.post(`/v1/admin/accounts/${account}/transfers`, body);
  const forceSale = ({ account }, rest = {}) =>
    market.lenh.ops.post('/v1/staff/forced-sales', { account, reason: 'A call', ...rest });
  const callOf = async ({ account }) =>
    (await market.lenh.ops.all('/v1/staff/credit-calls')).find((it) => it.account === account);

  /** 4,000 shares at 25,000, half of them on a loan. */
  async function leveraged(symbol) {
    const client = await market.account({ cash: 50 * M, credit: { marginLimit: 1000 * M } });
    await ok(client.place(onMargin(symbol, 4000, 25_000)));
    await market.street('SELL', symbol, 4000, 25_000);
    return client;
  }

  async function marginable() {
    const symbol = await market.symbol();
    await ok(setList([{ symbol, loanPpm: 500_000 }]));
    return symbol;
  }

  /** Closes the day at the floor, or at a price, and moves on to the next morning. */
  async function closeAt(symbol, price) {
    await market.print(symbol, 100, price);
    await market.nextDay('09:20');
  }

  async function nextTradingDay() {
    return new Calendar(DEFAULT_HOLIDAYS).shift((await market.lenh.market()).tradingDay, 1);
  }

  return {
    market,
    onMargin,
    creditOf,
    setList,
    transfer,
    forceSale,
    callOf,
    leveraged,
    marginable,
    closeAt,
    nextTradingDay,
  };
}
