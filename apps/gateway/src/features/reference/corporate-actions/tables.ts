import { EntitlementChanges, type CorporateAction } from '#broker';
import { Table, type Sql } from '#platform';
import type { FeatureRecords } from '../../../store/feature-records.js';
import type { FeatureState, Reference } from '../../../writer/duty.js';
import { ENTITLEMENTS } from './entitlement-table.js';

declare module '../../../writer/duty.js' {
  interface FeatureState {
    /** The corporate actions that are scheduled or have work pending. */
    actions: readonly CorporateAction[];
  }
}

export const ACTIONS = new Table<CorporateAction>(
  'corporate_actions',
  {
    id: 'bigint',
    symbol: 'text',
    exDate: 'date',
    cash: 'json',
    shares: 'json',
    rights: 'json',
    split: 'text',
    rename: 'text',
    delist: 'boolean',
    note: 'text',
    payout: 'json',
    status: 'text',
    appliedAt: 'bigint',
    adjustment: 'json',
    pending: 'json',
    lastEntry: 'bigint',
    namedAt: 'json',
    skipsAwaited: 'boolean',
    correction: 'json',
  },
  ['id'],
);

export const IS_OPEN = `(status = 'SCHEDULED' OR pending::text <> '[]')`;

export async function loadOpenActions(sql: Sql): Promise<Partial<FeatureState>> {
  const actions = await sql.query<CorporateAction>(
    `SELECT ${ACTIONS.columns} FROM corporate_actions
     WHERE ${IS_OPEN} ORDER BY id`,
  );
  return { actions };
}

export function openActions({ kept }: Pick<Reference, 'kept'>): readonly CorporateAction[] {
  return kept.actions ?? [];
}

export const ENTITLEMENT_RECORDS: FeatureRecords = {
  save(transaction, changes) {
    const { changed, added } = changes.of(EntitlementChanges);
    ENTITLEMENTS.save(transaction, changed, added);
  },
};
