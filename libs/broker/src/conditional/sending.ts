import { lowestPrice, roundDownToTick, roundUpToTick, segmentOf, type Listing } from '#market';
import type { Desk } from '../desk/desk.js';
import type { OrderRequest } from '../orders/placing.js';
import type { Conditional } from './conditional.js';

/** These say nothing against the order itself, so its conditional order outlasts them. */
const PASSING_REFUSALS: readonly (string | null)[] = [
  'TRADING_STOPPED',
  'ACCOUNT_SUSPENDED',
  'SYMBOL_HALTED',
  'NO_REFERENCE_PRICE',
  'MARKET_CLOSED',
  'ORDER_TYPE_NOT_ALLOWED',
  'LATE',
];

export function isPassing(reason: string | null): boolean {
  return PASSING_REFUSALS.includes(reason);
}

/**
 * The phase or the venue may have changed since its entry. So a price goes onto today's ticks, never
 * to the client's cost, and where no MTL is taken an LO at the day's limit stands in for it.
 */
function priceNow(desk: Desk, { symbol, side }: Conditional, units: number | null): number | null {
  const { listing, segment, session } = desk.entryMarket(desk.rulebook.listing(symbol));
  const buys = side === 'BUY';
  if (units !== null) return (buys ? roundDownToTick : roundUpToTick)(segment.ticks, units);
  if (session.types.includes('MTL') || listing.ceiling === null) return null;
  return buys ? listing.ceiling : lowestPrice(listing);
}

/** Without a price, the order is a market order. */
export function orderFor(
  desk: Desk,
  conditional: Conditional,
  quantity: number,
  units: number | null,
): OrderRequest {
  const { account, symbol, side, margin } = conditional;
  const limit = priceNow(desk, conditional, units);
  const price = limit === null ? null : desk.rulebook.quoted(symbol, limit);
  const type = price === null ? 'MTL' : 'LO';
  return { account, symbol, side, type, margin, quantity, price, channel: 'ONLINE' };
}

function trailingPrice(listing: Listing, { side, offset }: Conditional, match: number): number {
  const { ticks } = segmentOf(listing);
  const floor = lowestPrice(listing);
  const price =
    side === 'BUY'
      ? roundUpToTick(ticks, match + (offset ?? 0))
      : roundDownToTick(ticks, Math.max(floor, match - (offset ?? 0)));
  return Math.min(Math.max(price, floor), listing.ceiling ?? Infinity);
}

/** What it sends for all that is left, when a match at this price has touched its stop. */
export function stopOrderFor(desk: Desk, conditional: Conditional, match: number): OrderRequest {
  const { kind, symbol, quantity, filled, price, stopOrderPrice } = conditional;
  const units =
    kind === 'TRAILING_STOP'
      ? trailingPrice(desk.rulebook.listing(symbol), conditional, match)
      : (stopOrderPrice ?? price);
  return orderFor(desk, conditional, quantity - filled, units);
}
