export const ENTITLEMENT_KINDS = ['CASH', 'SHARES', 'RIGHTS', 'SPLIT', 'RENAME', 'PAYOUT'] as const;
/** `OPEN` is for rights that can still be subscribed. */
export const ENTITLEMENT_STATUSES = ['OPEN', 'RECEIVABLE', 'PAID', 'LAPSED', 'WITHDRAWN'] as const;

/** What one part of a corporate action gives one account. */
export interface Entitlement {
  readonly account: string;
  readonly action: number;
  /** The action's `appliedAt`. One that is changed after that is applied anew. */
  readonly appliedAt: number;
  readonly kind: (typeof ENTITLEMENT_KINDS)[number];
  status: (typeof ENTITLEMENT_STATUSES)[number];
  /** It follows a rename while shares can still come of it. */
  symbol: string;
  /** The shares that were entitled. */
  held: number;
  /** The new shares, the shares that the rights can buy, or the holding after a split or rename. */
  quantity: number;
  subscribed: number;
  /** The shares that are still to be delivered. */
  due: number;
  gross: number;
  tax: number;
  /** What was paid to subscribe; or what a holding had cost that expired, or was consolidated to nothing. */
  cost: number;
  /** When it became `PAID`, `LAPSED` or `WITHDRAWN`. */
  closedAt: number | null;
}

export function isOutstanding({ status }: Entitlement): boolean {
  return status === 'OPEN' || status === 'RECEIVABLE';
}

export function awaitedAmong(entitlements: readonly Entitlement[], symbol: string): Entitlement[] {
  const own = entitlements.filter((it) => it.symbol === symbol && isOutstanding(it));
  return own.filter(({ kind }) => kind === 'SHARES' || kind === 'RIGHTS');
}
