import type { Account, Moment, Position } from '#broker';
import type { Segment, Side } from '#market';
import type { CreditMoment } from '../../features/money/credit/account-part.js';

/** Shares or contracts, in the terms that DNSE has for both. `cost` is a price in whole units. */
export interface Holding {
  symbol: string;
  side: Side;
  open: number;
  closable: number;
  cost: number;
}

/** DNSE shows an account as one sub-account for each way of paying. */
export interface SubAccount {
  funding: Segment['funding'];
  /** The field that says whether an account has it. */
  flag: string;
  isOpen(account: Account): boolean;
  /** Its part of the answer about balances. */
  balances(account: Account, moment: CreditMoment): object;
  available(account: Account, moment: Moment): number;
  holdings(account: Account, positions: Position[]): Holding[];
}
