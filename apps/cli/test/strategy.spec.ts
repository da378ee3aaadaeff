import { listingOf, PHASES, segmentOf, isOnTick, lowestPrice, highestPrice } from '#market';
import { FIRST_ORDER, INSTRUMENTS } from '../src/demo/catalogue.js';
import { Chance } from '../src/demo/chance.js';
import { contractsOn } from '../src/demo/futures.js';
import { drift, MAX_LIVE_ORDERS, planTurn } from '../src/demo/strategy.js';

function listingFor(symbol) {
  const row = INSTRUMENTS.find((instrument) => instrument.symbol === symbol);
  const instrument = { status: 'NORMAL', ratio: null, firstDay: false, reopening: null, ...row };
  const listing = listingOf(instrument, row.underlying && listingFor(row.underlying));
  return { ...listing, foreignRoom: row.foreignRoom ?? null };
}

/** Every order that many turns place, in a market where nothing ever fills. */
function play(listing, phase, turns, chance = new Chance('test')) {
  const board = { phase, last: { price: listing.reference, quantity: 100 } };
  const placed = [];
  let live = [];
  let value = listing.reference;
  let most = 0;
  for (let turn = 0; turn < turns; turn++) {
    value = drift(listing, value, listing.reference, chance);
    const { cancel, place } = planTurn({ listing, board, live, value }, chance);
    live = [...live.filter((order) => !cancel.includes(order)), ...place];
    placed.push(...place);
    most = Math.max(most, live.length);
  }
  return { placed, most };
}

test.each(Object.keys(PHASES))('in %s, live orders stay bounded and prices valid', (phase) => {
  for (const { symbol } of INSTRUMENTS) {
    const listing = listingFor(symbol);
    const { placed, most } = play(listing, phase, 60);
    expect(most).toBeLessThanOrEqual(MAX_LIVE_ORDERS);
    expect(placed.length > 0).toBe(PHASES[phase].matching !== 'NONE');
    const valid = (price) =>
      isOnTick(segmentOf(listing).ticks, price) &&
      price >= lowestPrice(listing) &&
      price <= highestPrice(listing);
    expect(placed.filter(({ price }) => price !== undefined && !valid(price))).toEqual([]);
  }
});

test('however long they trade, nobody asks more than the printed order pays', () => {
  const { placed } = play(listingFor(FIRST_ORDER.symbol), 'CONTINUOUS', 5000);
  expect(Math.max(...placed.map(({ price }) => price))).toBeLessThanOrEqual(FIRST_ORDER.price);
});

test('the same seed gives the same orders, and another seed others', () => {
  const orders = (seed) => play(listingFor('FPT'), 'CONTINUOUS', 20, new Chance(seed)).placed;
  expect(orders('one')).toEqual(orders('one'));
  expect(orders('one')).not.toEqual(orders('two'));
});

test('the contracts on offer roll on the day after each one ends', () => {
  const codes = (day) => contractsOn(day).map(({ symbol }) => symbol);
  expect(codes('2026-12-15')).toEqual(['41I1GC000', '41I1H1000', '41I2GC000', '41B5GC000']);
  expect(codes('2026-12-18')).toEqual(['41I1H1000', '41I1H2000', '41I2H1000', '41B5H3000']);
});
