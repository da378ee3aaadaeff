import type { Book } from '#broker';
import { net } from '../../../reconciliation/sql.js';
import { IS_WANTED, type Report } from './report.js';

/** What the date's entries brought into some of the broker's books. A refund is negative. */
function chargesIn(books: Book[], ofAccount: Report['columns']): Report {
  const amount = books.map(net).join(' + ');
  return {
    columns: { account: 'text', name: 'text', ...ofAccount, reason: 'text', amount: 'number' },
    rows: `SELECT account || '/' || reason AS key, account, name, holder, tax_code AS "taxCode", reason, amount
      FROM (SELECT account COLLATE "C", reason, sum(${amount})::bigint AS amount FROM day_entries
            WHERE ${amount} <> 0 AND ${IS_WANTED} GROUP BY 1, 2) charges
      JOIN accounts USING (account)`,
    totals: { amount: 'sum(amount)' },
  };
}

export const FEES = chargesIn(['FEES', 'INTEREST'], {});
export const TAX = chargesIn(['TAX'], { holder: 'text', taxCode: 'text' });
