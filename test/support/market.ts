import { ok, startLenh } from './index.js';

export const RICH = 10_000_000_000;

/**
 * One program for all the tests of a file. Each test lists symbols and opens accounts of its own,
 * and ends in a clean reconciliation.
 */
export function sharedMarket(options = {}) {
  let symbols = 0;
  let undo = [];
  const market = {
    lenh: null,

    /** Lists a new symbol, a HOSE stock at 25,000 unless told otherwise, and gives its name. */
    async symbol(fields = {}) {
      const symbol = `T${++symbols}`;
      await market.lenh.list([
        { symbol, venue: 'HOSE', kind: 'STOCK', reference: 25_000, ...fields },
      ]);
      return symbol;
    },

    /** With plenty of cash and no fee unless told otherwise. */
    account(fields = {}) {
      return market.lenh.openAccount({ cash: RICH, feePpm: 0, ...fields });
    },

    /** Moves to a time of day: of this trading day if it is not past yet, else of the next. */
    async at(time) {
      const { now, tradingDay } = await market.lenh.market();
      const isPast = now.slice(0, 10) === tradingDay && now.slice(11, 19) > `${time}:00`;
      if (isPast) await market.lenh.clock('15:15');
      return market.lenh.clock(time);
    },

    /** Moves to a time of the trading day after this one. */
    async nextDay(time) {
      await market.lenh.clock('15:15');
      return market.lenh.clock(time);
    },

    /** Changes settings until the end of the test. */
    async settings(change) {
      const before = await ok(market.lenh.ops.get('/v1/admin/settings'));
      undo.push(() => market.lenh.settings(before));
      await market.lenh.settings(change);
    },

    /** Keeps our clients' commands back while `work` runs, then has them answered in order. */
    async paused(work) {
      await market.lenh.pause();
      const result = await work().finally(() => market.lenh.resume());
      await market.lenh.flush();
      return result;
    },

    /** An order from another broker's client. `price` may be a type such as 'ATC'. */
    street(side, symbol, quantity, price, account = side === 'BUY' ? '998C000001' : '999C000001') {
      return market.lenh.street({ ...terms(side, symbol, quantity, price), account });
    },

    /** Two of the street's orders meet. */
    async print(symbol, quantity, price) {
      await market.street('SELL', symbol, quantity, price);
      await market.street('BUY', symbol, quantity, price);
    },

    async room(symbol) {
      return (await market.lenh.instrument(symbol)).foreignRoom;
    },
  };

  beforeAll(async () => {
    market.lenh = await startLenh({ clock: '2026-06-01T08:00:00+07:00', ...options });
  });
  afterEach(async () => {
    for (const step of undo.reverse()) await step();
    undo = [];
    await market.lenh.expectReconciled();
  });
  return market;
}

export function terms(side, symbol, quantity, price) {
  const pricing = typeof price === 'string' ? { type: price } : { type: 'LO', price };
  return { symbol, side, quantity, ...pricing };
}

export const buy = (symbol, quantity, price) => terms('BUY', symbol, quantity, price);
export const sell = (symbol, quantity, price) => terms('SELL', symbol, quantity, price);

/** Checks that a call was refused for this reason first, and gives that violation. */
export async function refused(call, code) {
  const { status, body } = await call;
  expect({ status, code: body.code }).toEqual({ status: 422, code });
  return body.violations[0];
}

export async function expectOrder(client, { id }, fields) {
  expect(await client.order(id)).toMatchObject(fields);
}

export async function expectCash(client, fields) {
  expect(await client.cash()).toMatchObject(fields);
}

/** An account's trades, as `quantity@price`. */
export async function fills(client) {
  return (await client.trades()).map(({ quantity, price }) => `${quantity}@${price}`);
}
