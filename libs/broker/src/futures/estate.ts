import { dayOf } from '#market';
import type { Account } from '../records/account.js';
import { total } from '../records/total.js';
import type { PricedMoment } from '../reference/rulebook.js';
import { accrued } from './tariff.js';
import { futuresView } from './views.js';

interface Estate {
  account: Account;
  now: number;
}

/** Collateral, with the gains and losses that the next marking would pay. */
export function worthOfFutures({ futures }: Account, moment: PricedMoment): number {
  if (!futures) return 0;
  const { collateral, debt, realised, positions } = futuresView(futures, moment);
  return collateral - debt + realised + total(positions, ({ unrealised = 0 }) => unrealised);
}

/** What keeps an account that trades futures from being closed. */
export const FUTURES_REMAINDERS = {
  FUTURES({ account: { futures } }: Estate): boolean {
    return !!futures && futures.collateral + futures.debt + futures.positions.length > 0;
  },

  COLLATERAL_FEE({ account: { futures }, now }: Estate): boolean {
    if (!futures) return false;
    const { sum, due } = accrued(futures, dayOf(now));
    return sum + due > 0;
  },
};
