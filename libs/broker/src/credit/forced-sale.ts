import { isHalted, maxQuantityOf, segmentOf } from '#market';
import type { ForcedOrder } from '../orders/forcing.js';
import { salesTaxPpm } from '../records/fees.js';
import type { Position } from '../records/position.js';
import type { Moment } from '../reference/rulebook.js';
import type { Borrower } from './advances.js';
import { overdueShortfall } from './calls.js';
import { cureOf, standingOf, unitValueOf } from './collateral.js';

const MILLION = 1_000_000;

/**
 * The fewest whole lots that restore maintenance and pay long overdue loans, if they sell at their
 * references, after fees and tax. Holdings on the list go first, and among them the largest.
 * `sellable` says how many shares of a position can be used.
 */
export function forcedSaleOf(
  borrower: Borrower,
  moment: Moment,
  sellable: (position: Position) => number,
): ForcedOrder[] {
  const { account, positions } = borrower;
  const { rulebook } = moment;
  const { maintenancePpm } = rulebook.settings;
  let gap = cureOf(standingOf(borrower, moment), maintenancePpm).cash;
  let overdue = overdueShortfall(borrower, moment);
  const worth = ({ symbol, quantity }: Position) => quantity * unitValueOf(rulebook, symbol);
  const orders: ForcedOrder[] = [];
  for (const position of positions.toSorted(
    (a, b) => worth(b) - worth(a) || (a.symbol < b.symbol ? -1 : 1),
  )) {
    const { symbol } = position;
    const listing = rulebook.listing(symbol);
    const { reference, floor } = listing;
    if (reference === null || floor === null || isHalted(listing)) continue;
    const segment = segmentOf(listing);
    const proceeds = reference * (1 - (account.feePpm + salesTaxPpm(account)) / MILLION);
    const gain = proceeds - unitValueOf(rulebook, symbol) * (1 - maintenancePpm / MILLION);
    const lots = Math.ceil(Math.max(gap / gain, overdue / proceeds) / segment.roundLot);
    const quantity =
      Math.min(lots, Math.floor(sellable(position) / segment.roundLot)) * segment.roundLot;
    if (gain <= 0 || quantity <= 0) continue;
    gap -= quantity * gain;
    overdue -= quantity * proceeds;
    const most = maxQuantityOf(segment, rulebook.settings);
    const largest = most - (most % segment.roundLot);
    for (let left = quantity; left > 0; left -= largest) {
      orders.push({ symbol, side: 'SELL', quantity: Math.min(left, largest), price: floor });
    }
  }
  return orders;
}
