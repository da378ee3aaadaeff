import {
  applyRules,
  hasReference,
  notHalted,
  onGrid,
  tradesInCalls,
  tradesToday,
  withinBand,
  withinSize,
  type Finding,
  type Market,
  type Rule,
} from './entry-rules.js';
import type { TickTable } from './segments.js';
import { dealBoardAt } from './sessions.js';
import type { MarketViolation } from './violations.js';
import type { Listing } from './vocabulary.js';

/** The terms of a put-through or an advertisement, and the instant at which they enter. */
export interface DealTerms {
  quantity: number;
  price: number;
  at: number;
}

const ONE_DONG: TickTable = [{ below: Infinity, tick: 1 }];

function lowestDealPrice(listing: Listing): number {
  return listing.floor || 1;
}

function notRestricted(market: Market): Finding {
  if (!tradesInCalls(market)) return null;
  return { code: 'RESTRICTED_SYMBOL', symbol: market.listing.symbol, rule: 'PUT_THROUGH' };
}

function boardIsOpen(
  { listing, segment, tradingDay, session }: Market,
  { at }: DealTerms,
): Finding {
  const { phase } = session;
  if (segment.dealBoards.length === 0) {
    return { code: 'ORDER_TYPE_NOT_ALLOWED', type: 'PUT_THROUGH', phase, allowed: session.types };
  }
  if (dealBoardAt(listing, tradingDay, at)) return null;
  return { code: 'MARKET_CLOSED', symbol: listing.symbol, phase };
}

function priceIsEstablished({ listing, segment, matchedToday }: Market, terms: DealTerms): Finding {
  if (!listing.firstDay || !segment.dealsNeedFirstMatch) return null;
  const { symbol } = listing;
  if (!matchedToday) return { code: 'NO_PRICE_ESTABLISHED', symbol, rule: 'PUT_THROUGH' };
  const odd = terms.quantity < segment.roundLot;
  return odd ? { code: 'NO_PRICE_ESTABLISHED', symbol, rule: 'ODD_LOT' } : null;
}

function oddLotOrBlock({ segment }: Market, { quantity }: DealTerms): Finding {
  const { roundLot, minDealQuantity: limit } = segment;
  if (quantity < roundLot || quantity >= limit) return null;
  return { code: 'QUANTITY_TOO_SMALL', quantity, limit, nearest: [roundLot - 1, limit] };
}

function notTooLarge({ listing }: Market, { quantity, price }: DealTerms): Finding {
  return withinSize(listing, quantity, price, Infinity);
}

function insideLimits({ listing }: Market, { price }: DealTerms): Finding {
  return listing.reference === null ? null : withinBand(listing, price, lowestDealPrice(listing));
}

function wholeDong({ listing }: Market, { price }: DealTerms): Finding {
  return onGrid(listing, ONE_DONG, price, lowestDealPrice(listing));
}

const DEAL_RULES: readonly Rule<DealTerms>[] = [
  notHalted,
  hasReference,
  tradesToday,
  notRestricted,
  boardIsOpen,
  priceIsEstablished,
  oddLotOrBlock,
  notTooLarge,
  insideLimits,
  wholeDong,
];

/** Every market rule that a put-through, its confirmation or an advertisement breaks. */
export function checkDeal(market: Market, terms: DealTerms): MarketViolation[] {
  return applyRules(DEAL_RULES, market, terms);
}
