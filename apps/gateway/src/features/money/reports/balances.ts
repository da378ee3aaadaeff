import { CASH } from '#broker';
import { net } from '../../../reconciliation/sql.js';
import { IS_WANTED, type Report } from './report.js';

/** One of an account's own books: its entries' effect, and SQL for its balance now. */
interface OwnBook {
  change: string;
  ofAccount: string;
  ofPosition?: string;
}

const ofFutures = (field: string) => `coalesce((futures ->> '${field}')::bigint, 0)`;

const BOOKS: Record<string, OwnBook> = {
  settled: { change: net('SETTLED'), ofAccount: 'cash', ofPosition: 'quantity' },
  incoming: { change: net('INCOMING'), ofAccount: 'incoming', ofPosition: 'incoming' },
  receivable: { change: net('RECEIVABLE'), ofAccount: 'receivable', ofPosition: 'receivable' },
  collateral: { change: net('COLLATERAL'), ofAccount: ofFutures('collateral') },
  debt: { change: `-${net('DEBT')}`, ofAccount: ofFutures('debt') },
  borrowed: {
    change: `-${net('BORROWED')}`,
    ofAccount: `CASE WHEN credit IS NULL THEN 0 ELSE (SELECT coalesce(sum(principal + unpaid), 0)::bigint
      FROM json_to_recordset(credit -> 'debts') it (principal bigint, unpaid bigint)) END`,
  },
};

const NAMES = Object.keys(BOOKS);
const each = (figure: (book: OwnBook) => string) => Object.values(BOOKS).map(figure).join();

/** Each account's cash and securities as the date ended: the balances now, less all entries since. */
export const BALANCES: Report = {
  columns: {
    account: 'text',
    name: 'text',
    asset: 'text',
    ...Object.fromEntries(NAMES.map((name) => [name, 'number'] as const)),
  },
  rows: `SELECT account || '/' || CASE asset WHEN '${CASH}' THEN '' ELSE asset END AS key, account, name,
      CASE asset WHEN '${CASH}' THEN 'cash' ELSE asset END AS asset, ${NAMES.map((it) => `sums.${it}`).join()}
    FROM (SELECT account, asset, ${NAMES.map((name) => `sum(${name})::bigint AS ${name}`).join()}
          FROM (SELECT account, '${CASH}' COLLATE "C", ${each((it) => it.ofAccount)} FROM accounts
                UNION ALL SELECT account, symbol, ${each((it) => it.ofPosition ?? '0')} FROM positions
                UNION ALL SELECT account, asset, ${each((it) => `-(${it.change})`)} FROM later_entries
               ) parts (account, asset, ${NAMES.join()})
          WHERE ${IS_WANTED} GROUP BY account, asset) sums
    JOIN accounts USING (account)
    WHERE ${NAMES.map((name) => `sums.${name} <> 0`).join(' OR ')}`,
  totals: Object.fromEntries(NAMES.map((it) => [it, `sum(${it}) FILTER (WHERE asset = 'cash')`])),
};
