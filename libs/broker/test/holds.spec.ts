import fc from 'fast-check';
import { amendOrder, cancelOrder, isFinal, Refusal, transferCash } from '../src/index.js';
import { CLIENT, Simulation } from './simulation.js';

const MARKETS = [
  { details: { reference: 9500 }, tick: 10 },
  { details: { reference: 25_050 }, tick: 50 },
  // With a tick of one dong, a better price saves no more than a rounding costs.
  { details: { venue: 'HNX', kind: 'ETF', reference: 333 }, tick: 1 },
];
const AWKWARD_RATES = [0, 1, 333, 1500, 2500, 5000, 33_333, 99_999];

const lots = fc.integer({ min: 1, max: 12 });
const ticks = fc.integer({ min: -2, max: 2 });
const step = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(fc.constant('OFFER'), fc.integer({ min: 1, max: 3 }), ticks) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('AMEND'), lots, fc.constant(null)) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('AMEND'), fc.option(lots, { freq: 2 }), ticks) },
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom('SEND', 'RECEIVE', 'RECEIVE', 'FLUSH')) },
  { weight: 1, arbitrary: fc.tuple(fc.constant('CANCEL'), fc.boolean()) },
);
const story = fc.record({
  market: fc.constantFrom(...MARKETS),
  feePpm: fc.oneof(fc.constantFrom(...AWKWARD_RATES), fc.integer({ min: 0, max: 100_000 })),
  lot: fc.constantFrom(1, 100),
  first: fc.tuple(lots, ticks),
  steps: fc.array(step, { minLength: 10, maxLength: 40 }),
});

/** What buying `quantity` more under this order can cost. These sums are small enough to be exact. */
function costOf({ filledValue, fee, feePpm }, quantity, price) {
  if (quantity <= 0) return 0;
  return quantity * price + Math.ceil(((filledValue + quantity * price) * feePpm) / 1e6) - fee;
}

/** The rulebook's hold, found by trying every quantity that could fill before a pending amend. */
function mostNeeded([order, replacement], lot) {
  if (!order) return 0;
  const rest = order.quantity - order.filled;
  const wanted = (order.amendQuantity ?? 0) - order.filled;
  const costs = [costOf(order, rest, order.price)];
  if (!replacement) return Math.max(...costs, costOf(order, wanted, order.amendPrice));
  for (let first = 0; first <= rest; first += lot) {
    costs.push(
      costOf(order, first, order.price) + costOf(replacement, wanted - first, replacement.price),
    );
  }
  return Math.max(...costs);
}

/** Plays a story for a client who never has a dong more than is held. */
function play(amendMode, { market: { details, tick }, feePpm, lot, first, steps }, seen) {
  const market = new Simulation({ amendMode, feePpm, details });
  const { desk, client } = market;
  const priceAt = (away) => details.reference + away * tick;
  const live = () => market.orders.filter((order) => !isFinal(order));

  const check = () => {
    const needed = mostNeeded(live(), lot);
    // Two orders at one price each round their own fee, for which one dong is set aside.
    const allowance = live().length === 2 && live()[0].price === live()[1].price ? 1 : 0;
    if (client.cash < client.held) throw new Error(`${client.held - client.cash} dong short`);
    if (client.held > needed + allowance) throw new Error(`${client.held} held for ${needed}`);
    transferCash(desk, CLIENT, client.held - client.cash);
  };
  const funded = (request) => {
    const outcome = request();
    if (!(outcome instanceof Refusal) || outcome.code !== 'INSUFFICIENT_BUYING_POWER') return;
    transferCash(desk, CLIENT, outcome.violations[0].required);
    if (request() instanceof Refusal) throw new Error('What a refusal asked for was not enough');
  };
  const actions = {
    OFFER: (count, away) => market.street('SELL', count * lot, priceAt(away)),
    SEND: () => market.sendOne(),
    RECEIVE: () => market.receiveOne(),
    FLUSH: () => market.flush(check),
    CANCEL: (oldest) => live().length > 0 && cancelOrder(desk, live().at(oldest ? 0 : -1)),
    AMEND(count, away) {
      const [order] = live();
      if (!order) return funded(() => market.place('BUY', first[0] * lot, priceAt(first[1])));
      const quantity = count === null ? undefined : count * lot;
      const price = away === null ? undefined : priceAt(away);
      funded(() => amendOrder(desk, order, { quantity, price, channel: 'ONLINE' }));
    },
  };

  for (const [action, ...values] of [['AMEND'], ...steps, ['FLUSH'], ['CANCEL'], ['FLUSH']]) {
    if (live()[0]?.pending === 'REPLACE' && market.reports.some(({ is }) => is === 'TRADE')) {
      seen.races += 1;
    }
    actions[action](...values);
    check();
  }
  expect([client.cash, client.held, live()]).toEqual([0, 0, []]);
  for (const { fee, filledValue } of market.orders) {
    expect(fee).toBe(Math.floor((filledValue * feePpm) / 1e6 + 0.5));
  }
}

test.each(['CANCEL_REPLACE', 'NATIVE'])(
  'under %s no fills and amends cost more than was held, and no more is held than is needed',
  (amendMode) => {
    const seen = { races: 0 };
    const holds = fc.property(story, (it) => play(amendMode, it, seen));
    fc.assert(holds, { seed: 20_261_221, numRuns: 500 });
    expect(seen.races).toBeGreaterThan(150);
  },
);
