import { Desk, Holdings, Rulebook } from '#broker';
import { simulate } from '../src/index.js';
import { World } from '../src/world.js';
import { expectCaught } from './planting.js';

const { lender } = new World(1).gateway.desk();

test('the simulated days borrow in each way, lose credit, and are sold by force', () => {
  const wanted = new Set([
    'ADVANCE',
    'LOAN',
    'UNFUNDED',
    'CREDIT_WITHDRAWN',
    'FORCED_SALE',
    'CALL_CURED',
  ]);
  for (let seed = 1; wanted.size > 0 && seed <= 40; seed += 1) {
    const { ledger, orders } = simulate(seed).world.gateway;
    for (const { reason } of [...ledger, ...orders]) wanted.delete(reason);
  }
  expect(wanted).toEqual(new Set());
});

/** Asks the lender with the account as the fault would have it. */
const seenAs =
  (change) =>
  (release, desk, account, ...rest) =>
    release(desk, { ...account, ...change(account) }, ...rest);

const FAULTS = {
  'open buys outlive the credit that they counted on': [
    Holdings.prototype,
    'hasLiveOrders',
    () => false,
    /(may|would) borrow|would owe|out of cover/,
  ],
  'a call waits for the end of the day': [
    Desk.prototype,
    'review',
    function (review, accounts = this.changes.accounts) {
      const calls = [...accounts].map(({ credit }) => [credit, credit?.call]);
      review(accounts);
      for (const [credit, call] of calls) if (credit && !call) credit.call = null;
    },
    /below maintenance without a call/,
  ],
  'a suspended account pays out': [
    lender,
    'release',
    seenAs(() => ({ suspended: false })),
    /while it was suspended/,
  ],
  "a foreign holder's debts need no cover": [
    lender,
    'release',
    seenAs(
      ({ account, credit }) =>
        account[3] === 'F' && { credit: credit && { ...credit, debts: [], advance: false } },
    ),
    /(out of cover|net assets)/,
  ],
  'loans do not hold back collateral': [lender, 'holdsBack', () => 0, /out of cover/],
  'a restricted share backs new loans': [
    Rulebook.prototype,
    'listing',
    (listing, symbol) => {
      const found = listing(symbol);
      return found.status === 'RESTRICTED' && new Error().stack.includes('loanPpmOf')
        ? { ...found, status: 'NORMAL' }
        : found;
    },
    /(without a limit and a listing|out of cover)/,
  ],
};

test.each(Object.entries(FAULTS))('it is caught if %s', (_, fault) => expectCaught(...fault));
