import { CASH } from '#broker';
import { IS_WANTED, type Report } from './report.js';

const WITH_THE_BANK = `asset = 'cash' AND reason NOT IN ('COLLATERAL_MOVE', 'BUY_IN')`;

/** Each deposit, withdrawal and correction of one, and each move between cash and collateral. */
export const TRANSFERS: Report = {
  columns: {
    id: 'text',
    at: 'time',
    account: 'text',
    name: 'text',
    reason: 'text',
    asset: 'text',
    book: 'text',
    amount: 'number',
    reference: 'text',
    note: 'text',
    reversedAt: 'time',
  },
  rows: `SELECT lpad(id::text, 16, '0') AS key, id::text, at, account, reason, reference, note,
      (SELECT name FROM accounts WHERE account = day_entries.account COLLATE "C") AS name,
      CASE asset WHEN '${CASH}' THEN 'cash' ELSE asset END AS asset,
      CASE WHEN source = other THEN target ELSE source END AS book,
      CASE WHEN source = other THEN amount ELSE -amount END AS amount,
      (SELECT at FROM reversed_entries WHERE entry = id) AS "reversedAt"
    FROM day_entries,
      LATERAL (SELECT CASE reason WHEN 'COLLATERAL_MOVE' THEN 'SETTLED' ELSE 'OUTSIDE' END AS other) it
    WHERE reason IN ('TRANSFER', 'REVERSAL', 'REBOOKING', 'BUY_IN', 'COLLATERAL_MOVE') AND ${IS_WANTED}`,
  totals: {
    cashIn: `sum(amount) FILTER (WHERE ${WITH_THE_BANK} AND amount > 0)`,
    cashOut: `-sum(amount) FILTER (WHERE ${WITH_THE_BANK} AND amount < 0)`,
    netCash: `sum(amount) FILTER (WHERE ${WITH_THE_BANK})`,
  },
};
