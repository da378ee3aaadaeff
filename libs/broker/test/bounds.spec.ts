import {
  amendOrder,
  buyingPower,
  cancelOrder,
  startDeal,
  transferCash,
  transferShares,
} from '#broker';
import { OTHER, scene, NEAR } from './futures-scene.js';
import { CLIENT, Simulation } from './simulation.js';

const STREET = '999C000001';

function market(details = {}, amendMode = 'CANCEL_REPLACE') {
  const bond = { venue: 'HNX', kind: 'BOND', reference: 100_000, ...details };
  const it = new Simulation({ details: bond, amendMode });
  transferCash(it.desk, CLIENT, 1e15);
  transferShares(it.desk, CLIENT, 'ABC', 1e8);
  return it;
}

test.each([CLIENT, STREET])('a bid by %s for a bond has a highest price', (account) => {
  expect(market().place('BUY', 1000, 1e12, account).violations).toMatchObject([
    { code: 'PRICE_OUT_OF_BAND', limit: 1e9, nearest: [1e9] },
  ]);
  expect(market().place('BUY', 1000, 1e9, account).status).toBe('PENDING_NEW');
  expect(market({ reference: 1e9 }).place('BUY', 1, 1.1e9, account).status).toBe('PENDING_NEW');
});

test.each(['CANCEL_REPLACE', 'NATIVE'])('so has a %s amend', (amendMode) => {
  const it = market({}, amendMode);
  const order = it.place('BUY', 1000, 100_000);
  it.flush();
  expect(amendOrder(it.desk, order, { price: 1e12, channel: 'ONLINE' }).code).toBe(
    'PRICE_OUT_OF_BAND',
  );
});

test.each([CLIENT, STREET])(
  'a sell by %s is bounded at the most that it can fill at',
  (account) => {
    const it = market({ reference: 1e9 });
    expect(it.place('SELL', 100_001, 1, account).violations).toMatchObject([
      { code: 'QUANTITY_TOO_LARGE', limit: 100_000 },
    ]);
    expect(buyingPower(it.desk, { account: CLIENT, symbol: 'ABC', price: 1 }).maxSell).toBe(
      100_000,
    );
  },
);

test("all of an account's sells can fill at the highest price, and its sums stay exact", () => {
  const it = market();
  const sells = Array.from({ length: 8 }, () => it.place('SELL', 999_900, 1));
  expect(sells.pop().violations).toMatchObject([{ code: 'RISK_LIMIT_EXCEEDED', rule: 'BALANCE' }]);
  for (let bids = 0; bids < 6; bids++) it.place('BUY', 999_900, 1e9, STREET);
  // The bids overtake the sells, which therefore trade at the bids' price.
  it.desk.changes.commands.reverse();
  it.flush();
  const [rest] = sells.filter(({ status }) => status !== 'FILLED');
  expect(it.client).toMatchObject({ incoming: 6 * 999_900 * 999e6, mostProceeds: 999_900e9 });
  cancelOrder(it.desk, rest);
  it.flush();
  expect(it.client.mostProceeds).toBe(0);
});

test('a put-through has a largest quantity, for the street too', () => {
  const terms = { symbol: 'ABC', side: 'SELL', quantity: 1e12, price: 1, channel: 'ONLINE' };
  const deal = { ...terms, account: STREET, counterparty: CLIENT, advertisement: null };
  expect(startDeal(market().desk, deal).violations).toMatchObject([
    { code: 'QUANTITY_TOO_LARGE', limit: 1e10 },
  ]);
});

test("the street's futures position has a bound", () => {
  const me = scene(1e9);
  me.trade('BUY', 1, 1900);
  expect(me.refusal('SELL', 500, 1900, NEAR, OTHER)).toBeNull();
  me.desk.account(OTHER).futures.positions[0].net = -4e7;
  expect(me.refusal('SELL', 500, 1900, NEAR, OTHER).violations).toMatchObject([
    { rule: 'BALANCE' },
  ]);
});
