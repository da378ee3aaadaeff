import type { Day } from '#market';

/** What one day's trades in a symbol will bring in at settlement. */
export interface Unsettled {
  day: Day;
  quantity: number;
  cash: number;
}

export interface Position {
  readonly account: string;
  readonly symbol: string;
  quantity: number;
  held: number;
  unreleased: number;
  incoming: number;
  /** New shares that the issuer has yet to deliver. */
  receivable: number;
  /** Those of `quantity` that came as a dividend or bonus, and are taxed when they are sold. */
  dividendShares: number;
  /** Of one share, fees included. It and `dividendShares` change only through `cost.ts`. */
  averageCost: number;
  unsettled: Unsettled[];
}
