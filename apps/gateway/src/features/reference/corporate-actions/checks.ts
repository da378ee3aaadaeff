import { CASH } from '#broker';
import { allOf, mismatches, net, tally, type Checks } from '../../../reconciliation/sql.js';
import { OUTSTANDING } from './entitlement-table.js';

const ENTRIES = `new_entries WHERE source IN ('ISSUER', 'RECEIVABLE') OR target IN ('ISSUER', 'RECEIVABLE')`;

const FROM_ISSUERS = tally(
  'from_issuers',
  ['account', 'asset'],
  [net('RECEIVABLE'), `-${net('ISSUER')}`, net('TAX')],
  ENTRIES,
);

export const ACTION_TALLIES = [FROM_ISSUERS];

const BOOKED = allOf(FROM_ISSUERS, 'account, asset, receivable, issued, tax');
const RECEIVABLES = `SELECT account, '${CASH}', receivable FROM accounts
  UNION ALL SELECT account, symbol, receivable FROM positions`;

export const ACTION_CHECKS: Checks = {
  LEDGER_AGAINST_RECEIVABLES: mismatches({
    keys: 2,
    expected: `SELECT account, asset, receivable FROM ${BOOKED}`,
    actual: RECEIVABLES,
  }),
  ENTITLEMENTS_AGAINST_RECEIVABLES: mismatches({
    keys: 2,
    expected: `SELECT account, asset, owed
      FROM entitlements, LATERAL (VALUES ('${CASH}', gross - tax), (symbol, due)) debts (asset, owed)
      WHERE ${OUTSTANDING}`,
    actual: RECEIVABLES,
  }),
  // Tax is booked when the rest is paid. What was withdrawn has been taken back in full.
  ENTITLEMENTS_AGAINST_LEDGER: mismatches({
    keys: 1,
    labels: ['cash from issuers', 'tax'],
    expected: `SELECT account, gross - tax + withheld - CASE kind WHEN 'RIGHTS' THEN cost ELSE 0 END, withheld
      FROM entitlements it,
        LATERAL (VALUES (tax * (it.status = 'PAID')::int)) paid (withheld)
      WHERE it.status <> 'WITHDRAWN' AND (gross > 0 OR subscribed > 0)`,
    actual: `SELECT account, issued, tax FROM ${BOOKED} WHERE asset = '${CASH}'`,
  }),
  // An account that a sweep missed would wait for ever.
  ENTITLEMENTS_AGAINST_ACTIONS: `
    SELECT account || ' action ' || action AS subject, 'closed' AS expected, status AS actual
    FROM entitlements WHERE ${OUTSTANDING} AND NOT EXISTS (SELECT FROM corporate_actions
      WHERE corporate_actions.id = action AND (pending::jsonb ? 'RESTATE'
        OR corporate_actions.applied_at = entitlements.applied_at
          AND pending::jsonb ? CASE kind WHEN 'PAYOUT' THEN 'CASH' ELSE kind END))`,
  DIVIDEND_SHARES_AGAINST_HOLDINGS: `
    SELECT account || ' ' || symbol AS subject, '0 to ' || quantity AS expected, dividend_shares::text AS actual
    FROM positions WHERE dividend_shares NOT BETWEEN 0 AND quantity`,
};
