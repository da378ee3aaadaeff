import { allOf, mismatches, net, tally, type Checks } from '../../../reconciliation/sql.js';

const BORROWED = tally(
  'borrowed',
  ['account', 'asset'],
  [`-${net('BORROWED')}`],
  `new_entries WHERE 'BORROWED' IN (source, target)`,
);

export const CREDIT_TALLIES = [BORROWED];

const CREDITS = '(SELECT account, credit FROM accounts WHERE has_credit) credits';
const DEBTS = `(SELECT account, it.* FROM ${CREDITS}, json_to_recordset(credit -> 'debts')
  it (kind text, principal bigint, unpaid bigint)) debts`;

export const CREDIT_CHECKS: Checks = {
  LEDGER_AGAINST_DEBTS: mismatches({
    keys: 1,
    expected: `SELECT account, owed FROM ${allOf(BORROWED, 'account, asset, owed')}`,
    actual: `SELECT account, principal + unpaid FROM ${DEBTS}`,
  }),
  CREDIT_AGAINST_ORDERS: mismatches({
    keys: 2,
    labels: ['bought', 'on credit'],
    expected: `SELECT account, symbol, held_bought, held_cash * (basis IN ('MARGIN', 'UNFUNDED'))::int
      FROM live_orders WHERE basis IS NOT NULL`,
    actual: `SELECT account, key, (value ->> 'quantity')::bigint, (value ->> 'onCredit')::bigint
      FROM ${CREDITS}, json_each(credit -> 'open')`,
  }),
  FORCED_AGAINST_ORDERS: mismatches({
    keys: 1,
    expected: `SELECT account, 1 FROM live_orders WHERE basis = 'FORCED' AND NOT awaiting_release`,
    actual: 'SELECT account, forced_orders FROM accounts',
  }),

  LENDING_AGAINST_ACCOUNTS: mismatches({
    keys: 1,
    expected: `SELECT 'lending ' || key, value::bigint FROM ${CREDITS}, json_each_text(credit -> 'counted')`,
    actual: `SELECT 'lending ' || symbol, lent FROM lending`,
  }),
};
