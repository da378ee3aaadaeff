import { ok } from '../support/index.js';

/** Shortcuts for the back office's routes, on a shared market. */
export function backOffice(market) {
  const ops = () => market.lenh.ops;
  const office = {
    /** Trades with another broker's client, and gives the account's side of it. */
    async trade(client, side, symbol, quantity, price) {
      await market.street(side === 'BUY' ? 'SELL' : 'BUY', symbol, quantity, price);
      await client[side.toLowerCase()](symbol, quantity, price);
      return (await client.trades()).at(-1);
    },
    transfer: ({ account }, body) => ops().post(`/v1/admin/accounts/${account}/transfers`, body),
    annul: ({ id }) => ops().post(`/v1/admin/trades/${id}/annul`, { reason: 'By the exchange' }),
    move: ({ id }, { account }, to, rest = {}) =>
      ops().post(`/v1/admin/trades/${id}/move`, {
        account,
        to: to.account,
        reason: 'A slip',
        ...rest,
      }),
    reverse: ({ id }) => ops().post(`/v1/admin/transfers/${id}/reverse`, { reason: 'Bounced' }),
    report: (name, query = '') => ok(ops().get(`/v1/staff/reports/${name}?${query}`)),
    statement: (client, query = '') => ok(client.get(`/statement?${query}`)),
    gains: (client, query = '') => ok(client.get(`/gains?${query}`)),
    today: async () => (await market.lenh.market()).now.slice(0, 10),
    async lines(client, query = '') {
      const { items } = await office.statement(client, query);
      return items.map(({ reason, amount, balance }) => [reason, amount, balance]);
    },
    /** To the afternoon on which today's trades have settled. */
    async settle() {
      await market.nextDay('09:30');
      await market.nextDay('13:30');
    },
  };
  return office;
}
