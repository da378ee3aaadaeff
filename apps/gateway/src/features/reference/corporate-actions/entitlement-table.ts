import type { Entitlement } from '#broker';
import { ChangingTable } from '#platform';

export interface EntitlementRow extends Entitlement {
  readonly id: number;
}

export const ENTITLEMENTS = new ChangingTable<EntitlementRow>(
  'entitlements',
  {
    fixed: {
      id: 'bigint',
      account: 'text',
      action: 'bigint',
      appliedAt: 'bigint',
      kind: 'text',
    },
    changing: {
      status: 'text',
      symbol: 'text',
      held: 'bigint',
      quantity: 'bigint',
      subscribed: 'bigint',
      due: 'bigint',
      gross: 'bigint',
      tax: 'bigint',
      cost: 'bigint',
      closedAt: 'bigint',
    },
  },
  ['account', 'appliedAt', 'action', 'kind'],
  'id',
);

/** SQL for the entitlements that can still change, as their index has it. */
export const OUTSTANDING = `status IN ('OPEN', 'RECEIVABLE')`;
