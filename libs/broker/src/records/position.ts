import type { Day } from '#market';

/** What one day's trades in a symbol will bring in at settlement. */
export interface Unsettled {
  day: Day;
  quantity: number;
  cash: number;
}

export interface Position {
  account: string;
  symbol: string;
  quantity: number;
  held: number;
  unreleased: number;
  incoming: number;
  /** For display only. */
  averageCost: number;
  unsettled: Unsettled[];
}
