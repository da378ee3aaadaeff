import { CASH } from '#broker';
import { kindsFundedBy } from '#market';
import { OFFSETS_PER_SHARD } from '../store/report-offsets.js';
import { figures, mismatches, net, type Checks } from './sql.js';

const OF_CASH = `account || ' ${CASH}'`;
const OF_SHARES = `account || ' ' || symbol`;
const LIVE = '(SELECT * FROM orders WHERE live) live_orders';
const CASH_KINDS = kindsFundedBy('CASH').map((kind) => `'${kind}'`);
const CLIENT_TRADES = `(SELECT trades.* FROM trades JOIN accounts USING (account)
  WHERE NOT street AND symbol IN (SELECT symbol FROM instruments WHERE kind IN (${CASH_KINDS.join()}))) t`;

/** The tables that all features share, against each other. */
export const OWN_CHECKS: Checks = {
  LEDGER_AGAINST_BALANCES: mismatches(
    figures(
      `account || ' ' || asset`,
      { settled: net('SETTLED'), incoming: net('INCOMING') },
      'ledger',
    ),
    `${figures(OF_CASH, { settled: 'cash', incoming: 'incoming' }, 'accounts')}
     UNION ALL ${figures(OF_SHARES, { settled: 'quantity', incoming: 'incoming' }, 'positions')}`,
  ),
  TRADES_AGAINST_LEDGER: mismatches(
    figures(
      'account',
      {
        paid: `price * quantity * CASE side WHEN 'BUY' THEN 1 ELSE -1 END`,
        fees: 'fee',
        tax: 'tax',
      },
      CLIENT_TRADES,
    ),
    figures(
      'account',
      { paid: net('CLEARING'), fees: net('FEES'), tax: net('TAX') },
      `(SELECT * FROM ledger WHERE asset = '${CASH}' AND reason = 'TRADE') l`,
    ),
  ),
  SETTLEMENTS_AGAINST_INCOMING: mismatches(
    `SELECT subject, sum(figure) FROM positions, json_to_recordset(unsettled) u (quantity bigint, cash bigint),
     LATERAL (VALUES (${OF_CASH}, u.cash), (${OF_SHARES}, u.quantity)) f (subject, figure) GROUP BY 1`,
    `SELECT ${OF_CASH}, incoming FROM accounts UNION ALL SELECT ${OF_SHARES}, incoming FROM positions`,
  ),
  HOLDS_AGAINST_ORDERS: mismatches(
    `${figures(
      OF_CASH,
      {
        held: 'held_cash',
        unreleased: 'held_cash * awaiting_release::int',
        orders: '(initiator AND NOT awaiting_release)::int',
      },
      LIVE,
    )} UNION ALL ${figures(OF_SHARES, { held: 'held_shares', unreleased: 'held_shares * awaiting_release::int' }, LIVE)}
     UNION ALL ${figures('symbol', { 'room in flight': 'held_room' }, LIVE)}`,
    `${figures(OF_CASH, { held: 'held', unreleased: 'unreleased', orders: 'open_orders' }, 'accounts')}
     UNION ALL ${figures(OF_SHARES, { held: 'held', unreleased: 'unreleased' }, 'positions')}
     UNION ALL ${figures('symbol', { 'room in flight': 'in_flight' }, 'rooms')}`,
  ),
  FILLS_AGAINST_TRADES: `
    SELECT account || ' order ' || id AS subject, traded::text AS expected, recorded::text AS actual
    FROM (SELECT account, order_id AS id,
            ARRAY[sum(quantity), sum(quantity * price), sum(fee), sum(tax)] AS traded
          FROM trades GROUP BY 1, 2) t
    FULL JOIN (SELECT account, id, ARRAY[filled, filled_value, fee, tax]::numeric[] AS recorded
               FROM orders WHERE filled > 0 AND type <> 'ADVERTISEMENT') o USING (account, id)
    WHERE traded IS DISTINCT FROM recorded`,
};

const STATED = `
  WITH cuts AS (SELECT mark / ${OFFSETS_PER_SHARD} AS shard, min(mark) AS cut FROM statements
                WHERE request = $1 GROUP BY 1),
  stated_symbols AS (SELECT mark AS cut, it.* FROM statements,
    json_to_recordset(symbols) it (symbol text, room bigint, trades bigint, quantity numeric, value numeric)
    WHERE request = $1),
  stated_orders AS (SELECT mark AS cut, it.* FROM statements,
    json_to_recordset(orders) it (id bigint, account text, rest bigint) WHERE request = $1)`;

/**
 * Our tables against the exchange's statement, `$1`. Trading goes on meanwhile, so only what no
 * later report has touched is compared: every record carries its last report's offset.
 */
export const EXCHANGE_CHECKS: Checks = {
  ORDERS_AGAINST_EXCHANGE: `${STATED}
    SELECT s.account || ' order ' || s.id AS subject, rest::text AS expected,
      CASE WHEN status IN ('OPEN', 'PARTIALLY_FILLED') THEN (quantity - filled)::text ELSE status END AS actual
    FROM stated_orders s LEFT JOIN orders o ON o.id = s.id AND o.account = s.account
    WHERE o.id IS NULL OR (mark < cut AND (status NOT IN ('OPEN', 'PARTIALLY_FILLED') OR quantity - filled <> rest))
    UNION ALL
    SELECT account || ' order ' || id, NULL, (quantity - filled)::text FROM (
      SELECT account, id FROM orders JOIN cuts ON shard = mark / ${OFFSETS_PER_SHARD}
      WHERE live AND status IN ('OPEN', 'PARTIALLY_FILLED') AND mark < cut
      EXCEPT SELECT account, id FROM stated_orders) unknown JOIN orders USING (account, id)`,
  TRADES_AGAINST_EXCHANGE: `${STATED}
    SELECT symbol || ' ' || side AS subject, stated::text AS expected, recorded::text AS actual
    FROM (SELECT symbol COLLATE "C", side COLLATE "C", ARRAY[trades, quantity, value] AS stated
          FROM stated_symbols, (VALUES ('BUY'), ('SELL')) sides (side) WHERE trades > 0) s
    FULL JOIN (SELECT symbol, side, ARRAY[count(*), sum(quantity), sum(quantity * price)] AS recorded
               FROM trades JOIN cuts ON shard = mark / ${OFFSETS_PER_SHARD} WHERE mark < cut GROUP BY 1, 2) t
      USING (symbol, side)
    WHERE stated IS DISTINCT FROM recorded`,
  ROOM_AGAINST_EXCHANGE: `${STATED}
    SELECT s.symbol AS subject, s.room::text AS expected, r.room::text AS actual
    FROM stated_symbols s LEFT JOIN rooms r ON r.symbol = s.symbol
    WHERE r.symbol IS NULL OR (mark < cut AND r.room IS DISTINCT FROM s.room)`,
};
