import type { Day, Ratio, Repricing, WarrantTerms } from '#market';

/** What ops say of a corporate action. A split, a rename or a delisting stands alone. */
export interface ActionTerms {
  symbol: string;
  exDate: Day;
  /** A dividend, or a bond's coupon. */
  cash: { perShare: number; payDate: Day } | null;
  /** A stock dividend, or bonus shares. */
  shares: { ratio: Ratio; tradableOn: Day | null } | null;
  rights: { ratio: Ratio; price: number; until: Day; tradableOn: Day | null } | null;
  split: Ratio | null;
  rename: string | null;
  delist: boolean;
  note: string | null;
}

export const NO_TERMS: Omit<ActionTerms, 'symbol' | 'exDate'> = {
  cash: null,
  shares: null,
  rights: null,
  split: null,
  rename: null,
  delist: false,
  note: null,
};

/** What a symbol's ex-date did to the instruments, in enough detail to take it back. */
export interface Adjustment extends Repricing {
  /** The reference is one that ops loaded. */
  loaded: boolean;
  wideBand: boolean;
  warrants: { symbol: string; from: WarrantTerms; to: WarrantTerms }[];
}

/** The terms on which a warrant expired. */
export interface Payout {
  price: number;
  strike: number;
  ratio: number;
}

/** `DROPPED` is for one that could no longer be carried out when its day came. */
export const ACTION_STATUSES = ['SCHEDULED', 'APPLIED', 'WITHDRAWN', 'DROPPED'] as const;

/**
 * The work that follows from applying an action. `GRANT` fixes each holder's entitlements, `RESTATE`
 * works their holdings out again after a change, and `EX_DAY` lasts until the ex-date's close.
 */
export type Stage = 'GRANT' | 'RESTATE' | 'EX_DAY' | 'CASH' | 'SHARES' | 'LAPSE' | 'RIGHTS';

/** The last change to an action that had been applied, or should have been. */
export interface ActionCorrection {
  reason: string | null;
  at: number;
  /** The earliest instant at which any version of the action reached the holdings. */
  from: number;
}

export interface CorporateAction extends ActionTerms {
  id: number;
  /** Only for a warrant's expiry, which lenh enters itself. Its `exDate` is the expiry. */
  payout: Payout | null;
  status: (typeof ACTION_STATUSES)[number];
  /** The boundary at which it was applied: as a rule, the end of the day before its ex-date. */
  appliedAt: number | null;
  /** The same for all of a symbol's actions of one day. */
  adjustment: Adjustment | null;
  pending: Stage[];
  /** The ledger's last entry when it was applied. Null if only `appliedAt` gives its place. */
  lastEntry: number | null;
  /** When ops named the date of a delivery, if that was after the action was applied. */
  namedAt: Partial<Record<Stage, number>>;
  /** Release 0.2.0 applied it, and gave nothing for new shares that had yet to arrive. */
  skipsAwaited: boolean;
  correction: ActionCorrection | null;
}

export const UNAPPLIED = {
  appliedAt: null,
  adjustment: null,
  lastEntry: null,
  namedAt: {},
  skipsAwaited: false,
} satisfies Partial<CorporateAction>;

/** One action as it was stored, if it was, and as a plan leaves it. */
export type ActionChange = [before: CorporateAction | undefined, after: CorporateAction];

export function isLive({ status }: CorporateAction): boolean {
  return status === 'SCHEDULED' || status === 'APPLIED';
}

export function movesPrice({ cash, shares, rights, split }: ActionTerms): boolean {
  return (cash ?? shares ?? rights ?? split) !== null;
}

/** It changes the holdings or the listing themselves. */
export function standsAlone({ split, rename, delist }: ActionTerms): boolean {
  return split !== null || rename !== null || delist;
}

export function inOrder(actions: Iterable<CorporateAction>): CorporateAction[] {
  return [...actions].sort((a, b) => a.exDate.localeCompare(b.exDate) || a.id - b.id);
}
