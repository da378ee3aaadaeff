import { discrepanciesIn, enterActions, NO_TERMS } from '#broker';
import { split } from '../../broker/src/corporate-actions/converting.js';
import { entitlementPairs, salePairs } from '../../broker/src/corrections/differences.js';
import { restateHolder } from '../../broker/src/corrections/holders.js';
import { timelineOf } from '../../broker/src/corrections/timeline.js';
import { CLIENTS } from '../src/cast.js';
import { passBoundary } from '../src/day.js';
import { simulate } from '../src/index.js';
import { checkInvariants } from '../src/invariants/index.js';
import { todayOf } from '../src/scene.js';
import { World } from '../src/world.js';

function mockWatched(path, ...names) {
  const actual = jest.requireActual(path);
  const watched = names.map((name) => [name, jest.fn(actual[name])]);
  return { ...actual, ...Object.fromEntries(watched) };
}

jest.mock('../../broker/src/corporate-actions/converting.js', () =>
  mockWatched('../../broker/src/corporate-actions/converting.js', 'split'),
);
jest.mock('../../broker/src/corrections/differences.js', () =>
  mockWatched('../../broker/src/corrections/differences.js', 'entitlementPairs', 'salePairs'),
);
jest.mock('../../broker/src/corrections/holders.js', () =>
  mockWatched('../../broker/src/corrections/holders.js', 'restateHolder'),
);
jest.mock('../../broker/src/corrections/timeline.js', () =>
  mockWatched('../../broker/src/corrections/timeline.js', 'timelineOf'),
);

/** A planted fault ends the search at the first seed that meets it. */
const SEARCH = Array.from({ length: 60 }, (_, index) => index + 1);

test('the simulation makes every kind of correction, and each history gives what is booked', () => {
  const wanted = new Set([
    ...['ANNULMENT', 'TRADE_MOVE', 'REVERSAL', 'REBOOKING'],
    ...['ACTION_WITHDRAWN', 'RESTATEMENT'],
  ]);
  for (const seed of SEARCH) {
    const { gateway } = simulate(seed).world;
    const desk = gateway.desk();
    for (const symbol of gateway.instruments.keys()) {
      const historyOf = gateway.diary.archive.histories(desk, symbol);
      const found = CLIENTS.flatMap(({ account }) => discrepanciesIn(historyOf(account), desk));
      expect(found).toEqual([]);
    }
    for (const { reason } of gateway.ledger) wanted.delete(reason);
    if (wanted.size === 0) break;
  }
  expect([...wanted]).toEqual([]);
});

const FAULTS = {
  'a correction leaves the entitlements where they were': [
    entitlementPairs,
    () => () => [],
    /(Cash|Receivable \w+) of/,
  ],
  'a correction leaves later sales at their cost': [salePairs, () => () => [], /Cost of sale/],
  'shares that were transferred count as having moved before every trade': [
    timelineOf,
    (actual) =>
      (history, ...rest) => {
        const isEarly = (it) => it.is === 'TRANSFER' && history.actions.length === 0;
        const events = actual(history, ...rest);
        return [...events.filter(isEarly), ...events.filter((it) => !isEarly(it))];
      },
    /Cost of/,
  ],
  'a corrected action does not reach its holders': [
    restateHolder,
    () => (_, history) => ({ history, sales: [] }),
    /\w+ of 001/,
  ],
};

function withFault(target, plant, work) {
  const actual = target.getMockImplementation();
  target.mockImplementation(plant(actual));
  try {
    work();
  } finally {
    target.mockImplementation(actual);
  }
}

test.each(Object.entries(FAULTS))('it finds that %s', (_, [target, plant, breach]) => {
  const search = () => SEARCH.forEach((seed) => simulate(seed));
  expect(() => withFault(target, plant, search)).toThrow(breach);
});

test('it finds that a holding which is consolidated to nothing realises no loss', () => {
  const consolidate = () => {
    const world = new World(1);
    const [{ account }] = CLIENTS;
    world.transfer(
      account,
      'SHS',
      9 - (world.gateway.records.position(account, 'SHS')?.quantity ?? 0),
    );
    const exDate = world.rulebook.calendar.shift(todayOf(world), 1);
    const terms = { ...NO_TERMS, symbol: 'SHS', exDate, split: '10:1' };
    world.gateway.planActions((plan) => enterActions(plan, [terms])[0] === 1);
    while (todayOf(world) < exDate) passBoundary(world);
    checkInvariants(world, true);
  };
  consolidate();
  const losingNothing = (actual) => (desk, held, ratio) => actual(desk, held, ratio) * 0;
  expect(() => withFault(split, losingNothing, consolidate)).toThrow(/holdings that ended/);
});
