import {
  highestPrice,
  lowestPrice,
  MAX_VALUE,
  maxQuantityOf,
  nearestWithin,
  segmentOf,
} from '#market';
import { dearestPrice, mostToSell } from '../desk/proceeds.js';
import { nearestBelow, type Proposal } from '../desk/proposal.js';
import type { Order } from '../records/order.js';
import type { Violation } from '../refusals/refusals.js';

/** Beyond this an account's sums would stop being exact numbers. A transfer can add one more. */
export const MAX_ACCOUNT_TOTAL = 8 * MAX_VALUE;
/** Only a put-through can be this large. It keeps sums of shares and of room far from inexact. */
const MAX_QUANTITY = 1e10;

function isMatched({ type }: Order): boolean {
  return type !== 'PUT_THROUGH' && type !== 'ADVERTISEMENT';
}

/** A trade is never above its buyer's price, so a bound on bids is a bound on every fill. */
function bidIsBounded({ listing, order }: Proposal): Violation | null {
  const { side, price } = order;
  if (listing.ceiling !== null || side === 'SELL' || price === null || !isMatched(order))
    return null;
  const ceiling = dearestPrice(listing);
  if (price <= ceiling) return null;
  const floor = lowestPrice(listing);
  return { code: 'PRICE_OUT_OF_BAND', price, ceiling, floor, limit: ceiling, nearest: [ceiling] };
}

/** The market's own rules refuse such an order, and name the limit that applies. */
function isOversized({ blotter, listing, order }: Proposal): boolean {
  const price = Math.min(order.price ?? order.holdPrice, highestPrice(listing));
  if (order.quantity * price > MAX_VALUE) return true;
  const most = maxQuantityOf(segmentOf(listing), blotter.rulebook.settings);
  return isMatched(order) && order.quantity > most;
}

function sizeIsBounded({ listing, order }: Proposal): Violation | null {
  const { quantity } = order;
  const limit = isMatched(order) && order.side === 'SELL' ? mostToSell(listing) : MAX_QUANTITY;
  if (quantity <= limit) return null;
  return { code: 'QUANTITY_TOO_LARGE', quantity, limit, nearest: nearestWithin(listing, limit) };
}

/** All that the account has, is owed, has ordered today, and could still get for what it offers. */
function totalIsBounded(proposal: Proposal): Violation | null {
  const { account, listing, order, extra } = proposal;
  const perShare = isMatched(order) && order.side === 'SELL' ? dearestPrice(listing) : 0;
  const added = Math.max(0, extra.value) + Math.max(0, extra.shares) * perShare;
  if (added === 0) return null;
  const ordered = account.valueDay === order.day ? account.dayValue : 0;
  const actual = account.cash + account.incoming + account.mostProceeds + ordered + added;
  const limit = MAX_ACCOUNT_TOTAL;
  if (actual <= limit) return null;
  const each = (order.holdPrice + perShare) * segmentOf(listing).unitValue;
  const nearest = nearestBelow(proposal, (actual - limit) / each);
  return { code: 'RISK_LIMIT_EXCEEDED', rule: 'BALANCE', actual, limit, nearest };
}

/** A report cannot be refused, so whatever could make one too large to store is refused on entry. */
export function keepsSumsExact(proposal: Proposal): Violation | null {
  const tooDear = bidIsBounded(proposal);
  if (tooDear || isOversized(proposal)) return tooDear;
  return sizeIsBounded(proposal) ?? totalIsBounded(proposal);
}
