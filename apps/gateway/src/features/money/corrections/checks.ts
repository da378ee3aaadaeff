import { CASH } from '#broker';
import { kindsFundedBy } from '#market';
import { allOf, mismatches, net, tally, type Checks } from '../../../reconciliation/sql.js';

const CASH_KINDS = kindsFundedBy('CASH').map((kind) => `'${kind}'`);

const CORRECTED = tally(
  'corrected',
  ['account', 'asset'],
  [net('CLEARING'), net('FEES'), net('TAX')],
  `new_entries WHERE reason IN ('ANNULMENT', 'TRADE_MOVE')`,
);
const REVERSED = tally(
  'reversed',
  ['account', 'asset'],
  [net('OUTSIDE')],
  `new_entries WHERE reason = 'REVERSAL'`,
);

export const CORRECTION_TALLIES = [CORRECTED, REVERSED];

/** Corrections are few, so all of them are compared at every run. */
export const CORRECTION_CHECKS: Checks = {
  // A future's trade moves only its fee and tax.
  CORRECTIONS_AGAINST_LEDGER: mismatches({
    keys: 2,
    labels: ['cleared', 'fees', 'tax'],
    expected: `SELECT account, asset, sign * cleared, sign * fees, sign * taxes
      FROM trade_corrections,
        LATERAL (SELECT CASE kind WHEN 'MOVED_IN' THEN 1 ELSE -1 END AS sign,
                   quantity * CASE side WHEN 'BUY' THEN 1 ELSE -1 END
                     * (symbol IN (SELECT symbol FROM instruments WHERE kind IN (${CASH_KINDS.join()})))::int
                     AS bought) signed,
        LATERAL (VALUES ('${CASH}', bought * price, fee, tax), (symbol, -bought, 0, 0))
          legs (asset, cleared, fees, taxes)`,
    actual: `SELECT * FROM ${allOf(CORRECTED, 'account, asset, cleared, fees, tax')}`,
  }),
  REVERSALS_AGAINST_TRANSFERS: mismatches({
    keys: 2,
    expected: `SELECT coalesce(restated.account, original.account COLLATE "C"), asset, -${net('OUTSIDE')}
      FROM reversed_entries LEFT JOIN restated_transfers restated USING (entry),
        LATERAL (SELECT * FROM ledger WHERE id = entry LIMIT 1) original`,
    actual: `SELECT account, asset, paid FROM ${allOf(REVERSED, 'account, asset, paid')}`,
  }),
};
