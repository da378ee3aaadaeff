import { FUTURES_KINDS, segmentOf } from '#market';
import { figures, mismatches, net, type Checks } from '../../reconciliation/sql.js';

const UNIT_VALUES = FUTURES_KINDS.map(
  (kind) => `('${kind}', ${segmentOf({ venue: 'HNX', kind }).unitValue})`,
);

/** A table of the listed futures. */
const CONTRACTS = `(SELECT symbol, final_value, unit_value FROM instruments
  JOIN (VALUES ${UNIT_VALUES.join()}) kinds (kind, unit_value) USING (kind)) contracts`;

const MARGINS = '(SELECT account, street, futures FROM accounts WHERE futures IS NOT NULL) margins';
const POSITIONS = `(SELECT account, it.* FROM ${MARGINS}, json_to_recordset(futures -> 'positions')
  it (symbol text, net bigint, basis bigint, realised bigint, orders json)) positions`;
const SIGNED = `quantity * CASE side WHEN 'BUY' THEN 1 ELSE -1 END`;
const OF_CONTRACT = `(account || ' ' || symbol) COLLATE "C"`;
const GAINS = `(SELECT * FROM ledger WHERE reason IN ('MARK', 'EXPIRY')) gains`;

/** What trades left each account with, and whether its final price has closed that since. */
const TRADED = `(
  SELECT account, symbol, traded, cost, final_value, final_value IS NOT NULL AND net IS NULL AS closed
  FROM (SELECT account, symbol, final_value, sum(${SIGNED}) AS traded,
          sum(${SIGNED} * price * unit_value) AS cost
        FROM trades JOIN ${CONTRACTS} USING (symbol) GROUP BY 1, 2, 3) t
  LEFT JOIN ${POSITIONS} USING (account, symbol)) traded`;

/** What a position has gained or lost that no marking has paid yet, less what it stands at. */
const UNPAID = 'realised - sign(net)::bigint * basis';

const DAY = `to_char(to_timestamp(at / 1000) AT TIME ZONE 'UTC', 'YYYY-MM-DD')`;

export const FUTURES_CHECKS: Checks = {
  LEDGER_AGAINST_COLLATERAL: mismatches(
    figures(
      'account',
      { collateral: net('COLLATERAL'), debt: `-${net('DEBT')}` },
      `(SELECT * FROM ledger WHERE source IN ('COLLATERAL', 'DEBT') OR target IN ('COLLATERAL', 'DEBT')) l`,
    ),
    figures(
      'account',
      { collateral: `(futures ->> 'collateral')::bigint`, debt: `(futures ->> 'debt')::bigint` },
      MARGINS,
    ),
  ),
  FUTURES_TRADES_AGAINST_LEDGER: mismatches(
    figures('account', { fees: 'fee', tax: 'tax' }, `trades JOIN ${CONTRACTS} USING (symbol)`),
    figures(
      'account',
      { fees: net('FEES'), tax: net('TAX') },
      `(SELECT * FROM ledger WHERE reason = 'FUTURES_TRADE') l`,
    ),
  ),
  CONTRACTS_AGAINST_TRADES: mismatches(
    `SELECT ${OF_CONTRACT}, traded FROM ${TRADED} WHERE NOT closed`,
    `SELECT ${OF_CONTRACT}, net FROM ${POSITIONS}`,
  ),
  MARKS_AGAINST_TRADES: mismatches(
    `SELECT account, sum(CASE WHEN closed THEN traded * final_value ELSE 0 END - cost)
     FROM ${TRADED} GROUP BY 1`,
    `SELECT account, sum(figure) FROM (SELECT account, ${UNPAID} AS figure FROM ${POSITIONS}
       UNION ALL SELECT account, -${net('CLEARING')} FROM ${GAINS}) parts GROUP BY 1`,
  ),
  // A marking that is under way has paid only some of the accounts.
  MARKS_SUM_TO_ZERO: `
    SELECT ${DAY} AS subject, '0' AS expected, sum(-${net('CLEARING')})::text AS actual
    FROM ledger, gateway_state WHERE reason = 'MARK' AND (accounts_swept OR at < boundary)
    GROUP BY 1 HAVING sum(${net('CLEARING')}) <> 0`,
  // An order that is being amended is listed at the larger of its two quantities.
  MARGIN_AGAINST_ORDERS: mismatches(
    `SELECT (account || ' order ' || id) COLLATE "C", greatest(quantity, amend_quantity) - filled
     FROM orders JOIN ${CONTRACTS} USING (symbol) JOIN ${MARGINS} USING (account)
     WHERE live AND NOT street AND NOT EXISTS (SELECT FROM orders original
       WHERE original.id = orders.replaces AND original.account = orders.account AND original.live)`,
    `SELECT (account || ' order ' || "orderId") COLLATE "C", sum(quantity)
     FROM ${POSITIONS}, json_to_recordset(orders) it ("orderId" bigint, quantity bigint) GROUP BY 1`,
  ),
};
