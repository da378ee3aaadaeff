import type { Blotter } from '../desk/blotter.js';
import type { Posting } from '../desk/ledger.js';
import type { Account } from '../records/account.js';
import type { Entitlement } from '../records/entitlement.js';
import { CASH, type EntryReasons } from '../records/entry.js';

/** What corporate actions add to the records that all features share. */
declare module '../records/account.js' {
  interface AccountParts {
    /** The last boundary at which it was found to be entitled to nothing. */
    entitledAt: number | null;
  }
}

declare module '../records/entry.js' {
  interface Books {
    ISSUER: 'shared';
  }
  interface EntryReasons {
    DIVIDEND: true;
    COUPON: true;
    NEW_SHARES: true;
    RIGHTS: true;
    SPLIT: true;
    RENAME: true;
    WARRANT_EXPIRY: true;
    ACTION_WITHDRAWN: true;
    RESTATEMENT: true;
    BUY_IN: true;
  }
}

const REASONS: Record<Entitlement['kind'], keyof EntryReasons> = {
  CASH: 'DIVIDEND',
  SHARES: 'NEW_SHARES',
  RIGHTS: 'RIGHTS',
  SPLIT: 'SPLIT',
  RENAME: 'RENAME',
  PAYOUT: 'WARRANT_EXPIRY',
};

export function entitlingPart(): Pick<Account, 'entitledAt'> {
  return { entitledAt: null };
}

export function sharesPosting({ account, symbol, kind }: Entitlement): Posting {
  return { account, asset: symbol, reason: REASONS[kind], tradeId: null };
}

export function cashPosting(blotter: Blotter, entitlement: Entitlement): Posting {
  const { symbol } = entitlement;
  const posting = { ...sharesPosting(entitlement), asset: CASH, note: symbol };
  const isBond = blotter.rulebook.listing(symbol).kind === 'BOND';
  return isBond ? { ...posting, reason: 'COUPON' } : posting;
}

export class EntitlementChanges {
  readonly changed = new Set<Entitlement>();
  readonly added = new Set<Entitlement>();
}

export function addEntitlement({ changes, records }: Blotter, entitlement: Entitlement): void {
  changes.of(EntitlementChanges).added.add(records.addEntitlement(entitlement));
}

export function change(
  blotter: Blotter,
  entitlement: Entitlement,
  to: Partial<Omit<Entitlement, 'account' | 'action' | 'appliedAt' | 'kind'>>,
): void {
  blotter.changes.of(EntitlementChanges).changed.add(Object.assign(entitlement, to));
}

export function close(blotter: Blotter, entitlement: Entitlement, status: 'PAID' | 'LAPSED'): void {
  change(blotter, entitlement, { status, due: 0, closedAt: blotter.now });
}
