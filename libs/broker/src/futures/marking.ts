import { isExpired, multiplierOf, segmentOf, type Listing } from '#market';
import type { Desk } from '../desk.js';
import { CASH, post } from '../ledger.js';
import type { Account } from '../records.js';
import { postCollateral } from './collateral.js';
import { withPosition, type FuturesPosition } from './records.js';

/** One position's gain or, if negative, loss. `price` is quoted. */
export interface Mark {
  symbol: string;
  net: number;
  price: number;
  amount: number;
}

/** A contract's settlement price for the day that has just ended, in units, if it has one. */
export type SettlementPrices = (symbol: string) => number | null;

/** Pays what a position has gained since it was last marked, if one contract is worth `value`. */
function pay(
  desk: Desk,
  { account, street }: Account,
  { symbol, net, basis, realised }: FuturesPosition,
  value: number,
  reason: 'MARK' | 'EXPIRY',
): Mark {
  const amount = realised + net * value - Math.sign(net) * basis;
  const entry = { account, reason, tradeId: null };
  if (street) post(desk, { ...entry, asset: CASH }, 'CLEARING', 'OUTSIDE', amount);
  else postCollateral(desk, entry, 'CLEARING', amount);
  const price = value / multiplierOf(segmentOf(desk.rulebook.listing(symbol)));
  return { symbol, net, price, amount };
}

function store(desk: Desk, { account }: Account, position: FuturesPosition): void {
  const margin = desk.changeMargin(account);
  margin.positions = withPosition(margin, position);
}

function isOpen({ net, realised }: FuturesPosition): boolean {
  return net !== 0 || realised !== 0;
}

function finalValueDue(desk: Desk, listing: Listing): number | null {
  return isExpired(listing, desk.tradingDay) ? (listing.finalValue ?? null) : null;
}

/** Closes positions in expired contracts, in cash. Those without a final price stay until it comes. */
export function closeExpired(desk: Desk, account: Account): void {
  const marks: Mark[] = [];
  for (const position of account.futures?.positions.filter(isOpen) ?? []) {
    const value = finalValueDue(desk, desk.rulebook.listing(position.symbol));
    if (value === null) continue;
    marks.push(pay(desk, account, position, value, 'EXPIRY'));
    store(desk, account, { ...position, net: 0, basis: 0, realised: 0, averagePrice: 0 });
  }
  if (marks.length > 0) desk.announceMargin(account, { cause: 'EXPIRED', marks });
}

/** A position that stands at its settlement price already is passed over, so this can be repeated. */
export function markToMarket(desk: Desk, account: Account, prices: SettlementPrices): void {
  const marks: Mark[] = [];
  for (const position of account.futures?.positions ?? []) {
    const price = prices(position.symbol);
    if (price === null) continue;
    const value = price * segmentOf(desk.rulebook.listing(position.symbol)).unitValue;
    const basis = Math.abs(position.net) * value;
    if (basis === position.basis && position.realised === 0) continue;
    marks.push(pay(desk, account, position, value, 'MARK'));
    store(desk, account, { ...position, basis, realised: 0 });
  }
  if (marks.length > 0) desk.announceMargin(account, { cause: 'MARKED', marks });
}
