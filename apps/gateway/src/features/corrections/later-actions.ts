import type { CorporateAction, Desk, Entitlement, Trade } from '#broker';
import type { Sql } from '#platform';
import { ENTITLEMENTS } from '../../store/entitlement-table.js';
import { ACTIONS } from '../corporate-actions/tables.js';

/**
 * Reads the actions that have counted a trade or a transfer in their entitlements. What it gives
 * puts those of these accounts on a desk, and returns the actions.
 */
export async function laterActions(
  sql: Sql,
  { symbol, at }: Pick<Trade, 'symbol' | 'at'>,
  accounts: string[],
): Promise<(desk: Desk) => CorporateAction[]> {
  const actions = await sql.query<CorporateAction>(
    `SELECT ${ACTIONS.columns} FROM corporate_actions
     WHERE symbol = $1 AND status = 'APPLIED' AND applied_at > $2 ORDER BY applied_at, id`,
    [symbol, at],
  );
  const entitlements = await sql.query<Entitlement>(
    `SELECT ${ENTITLEMENTS.columns} FROM entitlements WHERE account = ANY($1) AND applied_at = ANY($2)`,
    [accounts, actions.map(({ appliedAt }) => appliedAt)],
  );
  return ({ holdings }) => {
    for (const entitlement of entitlements) holdings.addEntitlement(entitlement);
    return actions;
  };
}
