import type { Account } from '#broker';
import type { Sql } from '#platform';
import { ACCOUNTS } from '../../../store/client-tables.js';

/** Names are read in order up to this many for each one that is wanted, and then the index is. */
const NEAR_NAMES_PER_ROW = 100;

const MATCHES = `(strpos(account, (SELECT upper($1))) > 0
  OR strpos(plain_name, (SELECT unaccented($1))) > 0)`;

/** The lengths are those to which `tails` cuts. The end of a name says more than its start. */
const MAY_MATCH = `tails(account, plain_name) @@
  (SELECT starting_with(right(upper($1), 5)) || starting_with(right(unaccented($1), 12)))`;

/**
 * The index gives all its matches at once and in no order, which is slow for a common term. But a
 * common term fills its page from the next few names, and then `far` is never run. OFFSET 0 keeps
 * the planner from reading `far` in order too.
 */
const SEARCH = `
  WITH next AS (
    SELECT account, plain_name FROM account_names WHERE account > $2 ORDER BY account LIMIT $4),
  near AS (SELECT account FROM next WHERE ${MATCHES} ORDER BY account LIMIT $3),
  far AS (
    SELECT account FROM (SELECT * FROM account_names WHERE ${MAY_MATCH} OFFSET 0) names
    WHERE (SELECT count(*) FROM near) < $3 AND (SELECT count(*) FROM next) = $4
      AND account > $2 AND ${MATCHES})
  SELECT ${ACCOUNTS.columns} FROM accounts
  WHERE account = ANY (ARRAY(TABLE near UNION TABLE far ORDER BY account LIMIT $3))
  ORDER BY account`;

/** Our first `count` accounts past `after` that have the term in their number or their name. */
export function findAccounts(
  sql: Sql,
  term: string,
  after: string,
  count: number,
): Promise<Account[]> {
  return sql.query<Account>(SEARCH, [term, after, count, count * NEAR_NAMES_PER_ROW]);
}
