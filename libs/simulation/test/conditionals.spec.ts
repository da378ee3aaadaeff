import { BatchRecords } from '#broker';
import { Watch } from '../src/conditional/watch.js';
import { expectCaught, SEARCH, worldOf } from './planting.js';

test('simulated clients have every kind of conditional order triggered', () => {
  const kinds = new Set();
  for (const seed of SEARCH) {
    const { all } = worldOf(seed).gateway.watch;
    for (const { kind, status } of all) if (status === 'TRIGGERED') kinds.add(kind);
    if (kinds.size === 4) break;
  }
  expect([...kinds].sort()).toEqual(['MULTI_DAY', 'OCO', 'STOP', 'TRAILING_STOP']);
});

const FAULTS = {
  "an OCO's quantity does not follow an amend": [
    Watch.prototype,
    'enter',
    (enter, desk, request) => {
      const entered = enter(desk, request);
      const fixed = { get: () => request.quantity, set: () => undefined, enumerable: true };
      return request.kind === 'OCO' ? Object.defineProperty(entered, 'quantity', fixed) : entered;
    },
    /The OCO \d+ (covers|is done with|could fill)/,
  ],
  'a stop fails for good under the kill switch or a suspension': [
    Watch.prototype,
    'advance',
    (advance, desk, conditional, news) => {
      const { seen } = conditional;
      advance(desk, conditional, news);
      const isStopped = desk.rulebook.tradingStopped || desk.account(conditional.account).suspended;
      const wasTouched = conditional.kind === 'STOP' && conditional.seen !== seen;
      if (isStopped && wasTouched)
        Object.assign(conditional, { status: 'FAILED', reason: 'TRADING_STOPPED' });
    },
    /failed for good/,
  ],
  'a trailing stop starts from the first match after its entry': [
    Watch.prototype,
    'enter',
    (enter, desk, request) => {
      const entered = enter(desk, request);
      const unstarted = { stopPrice: null, wakeAbove: 0, wakeBelow: null };
      return request.kind === 'TRAILING_STOP' ? Object.assign(entered, unstarted) : entered;
    },
    /has no start/,
  ],
  'only the last of several matches is looked at': [
    Watch.prototype,
    'advance',
    (advance, desk, conditional, news) =>
      advance(desk, conditional, { ...news, matches: news.matches?.slice(-1) }),
    /was touched, and did nothing/,
  ],
  "an account's own orders are not looked at": [
    BatchRecords.prototype,
    'onSide',
    (onSide, key) => onSide(key).filter(({ auction }) => auction !== null),
    /traded with itself/,
  ],
};

test.each(Object.entries(FAULTS))('the simulation finds that %s', (_, fault) =>
  expectCaught(...fault),
);
