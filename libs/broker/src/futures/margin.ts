import { dayOf } from '#market';
import { total } from '../records/total.js';
import type { Moment, Rulebook } from '../reference/rulebook.js';
import type { FuturesAccount, FuturesPosition } from './records.js';
import { accrued } from './tariff.js';
import { worstCaseOf } from './worst-case.js';

/**
 * The invariant: while equity covers this, no fill that the open orders allow leaves the account
 * short, with the fill's contracts at the fill's price, and after its fees, tax and realised loss.
 * Every order, amend and withdrawal must keep it so, except an order that only closes. Contracts
 * that stay open are revalued by the daily marking alone.
 */
export function requiredFor(positions: readonly FuturesPosition[], rulebook: Rulebook): number {
  return total(positions, (position) => worstCaseOf(position, rulebook));
}

/** The depository's figure, which looks at positions and not at orders. */
export function marginHeldBy({ positions }: FuturesAccount, rulebook: Rulebook): number {
  return total(positions, (position) => worstCaseOf({ ...position, orders: [] }, rulebook));
}

/** What stands behind the positions. Today's realised loss counts at once, a gain once it is paid. */
export function equityOf({ collateral, debt, positions }: FuturesAccount): number {
  const realised = total(positions, (it) => it.realised);
  return collateral - debt + Math.min(0, realised);
}

export function shortfallOf(futures: FuturesAccount, rulebook: Rulebook): number {
  return Math.max(0, marginHeldBy(futures, rulebook) - equityOf(futures));
}

/** Each lock is for the whole margin of its day, so the sums of two do not add up. */
export function lockedIn({ locks }: FuturesAccount): number {
  return Math.max(0, ...locks.map(({ amount }) => amount));
}

export function withdrawableFrom(futures: FuturesAccount, { rulebook, now }: Moment): number {
  if (futures.blocked) return 0;
  const tiedUp = Math.max(requiredFor(futures.positions, rulebook), lockedIn(futures));
  return Math.max(0, equityOf(futures) - accrued(futures, dayOf(now)).due - tiedUp);
}
