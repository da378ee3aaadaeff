import { Desk, BatchRecords, Rulebook } from '#broker';
import { World } from '../src/world.js';
import { expectCaught, expectReasons } from './planting.js';

const { lender } = new World(1).gateway.desk();

test('the simulated days borrow in each way, lose credit, and are sold by force', () => {
  expectReasons('ADVANCE', 'LOAN', 'UNFUNDED', 'CREDIT_WITHDRAWN', 'FORCED_SALE', 'CALL_CURED');
});

/** Asks the lender with the account as the fault would have it. */
const seenAs =
  (change) =>
  (release, desk, account, ...rest) => {
    const fields = change(account) || {};
    const real = Object.fromEntries(Object.keys(fields).map((name) => [name, account[name]]));
    const refusal = release(desk, Object.assign(account, fields), ...rest);
    Object.assign(account, real);
    return refusal;
  };

const FAULTS = {
  'open buys outlive the credit that they counted on': [
    BatchRecords.prototype,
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
