import { ownedIn, wholeCostOf } from '../records/cost.js';
import type { Position } from '../records/position.js';
import type { PricedMoment } from '../reference/rulebook.js';

const COST_PRICE_SCALE = 10_000;

/** At the day's last round-lot match, or else the reference. With neither it has no known value. */
export function valuationOf(position: Position, { rulebook, lastPrices }: PricedMoment) {
  const { symbol, averageCost } = position;
  const marketPrice = lastPrices?.get(symbol) ?? rulebook.listing(symbol).reference;
  const marketValue = marketPrice === null ? null : marketPrice * ownedIn(position);
  const cost = wholeCostOf(position);
  return {
    costPrice: Math.round(averageCost * COST_PRICE_SCALE) / COST_PRICE_SCALE,
    cost,
    marketPrice,
    marketValue,
    unrealised: marketValue === null ? null : marketValue - cost,
  };
}
