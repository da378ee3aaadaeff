import { EDITIONS, follows } from './editions.js';
import type { Finding, Market } from './entry-rules.js';
import { PHASES } from './schedules.js';
import { MINUTE } from './time.js';
import { isHalted, type OrderTerms } from './vocabulary.js';

/**
 * Whether a live order can be cancelled or amended now. `lockMinutes` is the part of a PCA round
 * that is locked: the exchange's own, or the broker's longer one.
 */
export function checkChange(
  market: Market,
  order: Pick<OrderTerms, 'price'>,
  now: number,
  lockMinutes: number,
): Finding {
  const { phase, until } = market.session;
  const { changes, isBreak } = PHASES[phase];
  const isOpenToCancels = !isBreak || follows(market, EDITIONS.HALTS_TAKE_CANCELS_IN_BREAKS);
  if (isHalted(market.listing) && isOpenToCancels) return null;
  if (changes === 'NONE') return { code: 'CHANGE_NOT_ALLOWED', rule: 'PHASE', phase };
  // Only an LO has a price of its own, and an MTL once it rests.
  if (order.price === null) return { code: 'CHANGE_NOT_ALLOWED', rule: 'TYPE' };
  if (changes === 'UNTIL_LOCK' && now >= until - lockMinutes * MINUTE) {
    return { code: 'PCA_LOCKOUT', minutes: lockMinutes, until };
  }
  return null;
}

export function changesOneTerm(
  current: Pick<OrderTerms, 'quantity' | 'price'>,
  terms: Pick<OrderTerms, 'quantity' | 'price'>,
): Finding {
  const both = terms.price !== current.price && terms.quantity !== current.quantity;
  return both ? { code: 'AMEND_PRICE_AND_QUANTITY' } : null;
}
