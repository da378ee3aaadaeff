import { ok } from '../support/index.js';

export const BLOCK = { quantity: 20_000, price: 25_001 };
export const BLOCK_VALUE = 500_020_000;

export const confirm = (client, { id }, body?) => client.post(`/put-throughs/${id}/confirm`, body);
export const reject = (client, { id }) => client.post(`/put-throughs/${id}/reject`);
export const cancel = (client, { id }) => client.delete(`/put-throughs/${id}`);

export async function expectDeal(client, { id }, fields) {
  expect(await ok(client.get(`/put-throughs/${id}`))).toMatchObject(fields);
}

/** A new symbol, a buyer with cash and a seller with 100,000 shares. */
export async function parties(market, { instrument = {}, buyer = {}, seller = {} } = {}) {
  const symbol = await market.symbol(instrument);
  const [buying, selling] = await Promise.all([
    market.account(buyer),
    market.account({ cash: 0, shares: { [symbol]: 100_000 }, ...seller }),
  ]);
  const flushed = async (call) => {
    const body = await ok(call);
    await market.lenh.flush();
    return body;
  };
  const offer = (side, terms = {}) => {
    const [starter, { account }] = side === 'BUY' ? [buying, selling] : [selling, buying];
    return starter.post('/put-throughs', {
      symbol,
      side,
      ...BLOCK,
      counterparty: account,
      ...terms,
    });
  };
  return {
    symbol,
    buyer: buying,
    seller: selling,
    offer,
    flushed,
    /** A deal that is open at the exchange. */
    start: (side, terms?) => flushed(offer(side, terms)),
    async expectNoHolds() {
      expect((await buying.cash()).held).toBe(0);
      expect((await selling.position(symbol)).held).toBe(0);
    },
  };
}
