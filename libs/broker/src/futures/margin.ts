import { dayOf, segmentOf } from '#market';
import type { Account } from '../records/account.js';
import { total } from '../records/total.js';
import type { PricedMoment, Rulebook } from '../reference/rulebook.js';
import type { FuturesAccount, FuturesPosition } from './records.js';
import { accrued } from './tariff.js';
import { worstCaseOf } from './worst-case.js';

/**
 * The invariant: while equity covers this, no fill that the open orders allow leaves the account
 * short, with the fill's contracts at the fill's price, and after its fees, tax and realised loss.
 * Every order, amend and withdrawal must keep it so, except an order that only closes. Contracts
 * that stay open are revalued by the daily marking, and their running loss comes off the equity.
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

/** What a position has gained at the day's last match. Without one it stands at its settlement price. */
export function runningGainOf(
  { symbol, net, basis }: FuturesPosition,
  moment: PricedMoment,
): number {
  const last = moment.lastPrices?.get(symbol);
  if (last === undefined) return 0;
  return net * last * segmentOf(moment.rulebook.listing(symbol)).unitValue - Math.sign(net) * basis;
}

/** What backs new orders and withdrawals. A running loss counts against it, and no running gain for it. */
export function liveEquityOf(futures: FuturesAccount, moment: PricedMoment): number {
  return (
    equityOf(futures) + total(futures.positions, (it) => Math.min(0, runningGainOf(it, moment)))
  );
}

/** A shortfall or a debt holds back as much of the account's other cash and shares. */
export function deficitOf({ futures }: Account, moment: PricedMoment): number {
  return futures
    ? Math.max(0, marginHeldBy(futures, moment.rulebook) - liveEquityOf(futures, moment))
    : 0;
}

/** By the depository's test, which goes by the settlement prices. */
export function shortfallOf(futures: FuturesAccount, rulebook: Rulebook): number {
  return Math.max(0, marginHeldBy(futures, rulebook) - equityOf(futures));
}

/** Each lock is for the whole margin of its day, so the sums of two do not add up. */
export function lockedIn({ locks }: FuturesAccount): number {
  return Math.max(0, ...locks.map(({ amount }) => amount));
}

/** `heldBack` is what the account's other debts lack of cover. */
export function withdrawableFrom(
  futures: FuturesAccount,
  moment: PricedMoment,
  heldBack: number,
): number {
  if (futures.blocked) return 0;
  const tiedUp = Math.max(requiredFor(futures.positions, moment.rulebook), lockedIn(futures));
  const { due } = accrued(futures, dayOf(moment.now));
  return Math.max(0, liveEquityOf(futures, moment) - due - tiedUp - heldBack);
}
