import { DEFAULT_HOLIDAYS, DEFAULT_SIZE_LIMITS, type Day, type SizeLimits } from '#market';

export const AMEND_MODES = ['CANCEL_REPLACE', 'NATIVE'] as const;
export const SELF_TRADE_MODES = ['ALLOW', 'REFUSE'] as const;

/** The broker's policy, which ops can change. */
export interface Settings extends SizeLimits {
  amendMode: (typeof AMEND_MODES)[number];
  /** Whether an order may be placed that could meet one of the same account. */
  selfTrade: (typeof SELF_TRADE_MODES)[number];
  pcaLockoutMinutes: number;
  /** Value limits, in dong; null is off. */
  maxOrderValue: number | null;
  maxDailyValue: number | null;
  /** For each account. */
  maxOpenOrders: number;
  /** Commands that the exchange has not taken yet. Past this only cancels are accepted. */
  maxBacklog: number;
  /** For a future that has no rate of its own. */
  initialMarginPpm: number;
  /** What the limits on lending are shares of; null leaves them off. */
  brokerEquity: number | null;
  /** Yearly rates. */
  advancePpm: number;
  interestPpm: number;
  /** The ratios below which a margin account is called, and may be sold at once. */
  maintenancePpm: number;
  forcedSalePpm: number;
  /** Calendar days after which account events, and the exchange's journal, are pruned; null is never. */
  keepEventsDays: number | null;
  keepJournalDays: number | null;
  /** A correction or withdrawal worth more dong than this waits for a second person; null is off. */
  approvalAbove: number | null;
  holidays: readonly Day[];
}

export const DEFAULT_SETTINGS: Settings = {
  ...DEFAULT_SIZE_LIMITS,
  amendMode: 'CANCEL_REPLACE',
  selfTrade: 'REFUSE',
  pcaLockoutMinutes: 8,
  maxOrderValue: null,
  maxDailyValue: null,
  maxOpenOrders: 50_000,
  maxBacklog: 100_000,
  initialMarginPpm: 170_000,
  brokerEquity: null,
  advancePpm: 120_000,
  interestPpm: 120_000,
  maintenancePpm: 400_000,
  forcedSalePpm: 300_000,
  keepEventsDays: null,
  keepJournalDays: null,
  approvalAbove: null,
  holidays: DEFAULT_HOLIDAYS,
};
