import { CASH } from '#broker';
import { segmentOf } from '#market';
import { net } from '../../../reconciliation/sql.js';
import { IS_WANTED, type Report } from './report.js';

const DUE = `
  SELECT id, account, symbol, day, side, quantity, price * quantity AS value
  FROM booked_trades
  JOIN (SELECT due.* FROM asked, json_to_recordset(extra) due (symbol text, day date)) due USING (symbol, day)
  WHERE day BETWEEN (SELECT first_day FROM asked) AND (SELECT date FROM asked) AND ${IS_WANTED}
    AND coalesce(correction, 'MOVED_IN') = 'MOVED_IN'
    AND NOT (SELECT street FROM accounts WHERE account = booked_trades.account)`;

const onSide = (side: string, figure: string) =>
  `coalesce(sum(${figure}) FILTER (WHERE side = '${side}'), 0)::bigint`;

/** Our clients' trades that settle on the date, by symbol. What is positive comes to the broker. */
export const SETTLEMENT: Report = {
  columns: {
    symbol: 'text',
    tradeDay: 'text',
    bought: 'number',
    sold: 'number',
    netQuantity: 'number',
    payable: 'number',
    receivable: 'number',
    netCash: 'number',
  },
  rows: `SELECT symbol AS key, *, bought - sold AS "netQuantity", receivable - payable AS "netCash"
    FROM (SELECT symbol, day AS "tradeDay",
            ${onSide('BUY', 'quantity')} AS bought, ${onSide('SELL', 'quantity')} AS sold,
            ${onSide('BUY', 'value')} AS payable, ${onSide('SELL', 'value')} AS receivable
          FROM (${DUE}) due GROUP BY symbol, day) sums`,
  totals: {
    payable: 'sum(payable)',
    receivable: 'sum(receivable)',
    netCash: 'sum("netCash")',
    // The rows come from the trades. This is what the ledger has booked for the same ones.
    ledger: `(SELECT -sum(${net('CLEARING')}) FROM day_entries
      WHERE asset = '${CASH}' AND (account, trade_id) IN (SELECT account, id FROM (${DUE}) due))`,
  },
  plan(date, { listings, calendar }) {
    const securities = [...listings.values()].filter((it) => segmentOf(it).funding === 'CASH');
    const extra = (calendar.isTradingDay(date) ? securities : []).map((listing) => ({
      symbol: listing.symbol,
      day: calendar.shift(date, -segmentOf(listing).settlement.days),
    }));
    return { from: extra.reduce((first, { day }) => (day < first ? day : first), date), extra };
  },
};
