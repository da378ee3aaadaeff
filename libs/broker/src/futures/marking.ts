import { isExpired, multiplierOf, segmentOf, type Listing } from '#market';
import type { Blotter } from '../desk/blotter.js';
import { post, type Memo } from '../desk/ledger.js';
import type { Account } from '../records/account.js';
import { CASH } from '../records/entry.js';
import { announceFutures, changeFutures } from './account.js';
import { postCollateral } from './collateral.js';
import { withPosition, type FuturesPosition, type Mark } from './records.js';

/** A contract's settlement price for the day that has just ended, in units, if it has one. */
export type SettlementPrices = (symbol: string) => number | null;

/** Another broker's client has no collateral here, so its gains and losses go to the outside. */
function postGain(blotter: Blotter, { account, street }: Account, memo: Memo, amount: number) {
  const entry = { account, tradeId: null, ...memo };
  if (street) post(blotter, { ...entry, asset: CASH }, 'CLEARING', 'OUTSIDE', amount);
  else postCollateral(blotter, entry, 'CLEARING', amount);
}

/** Pays what a position has gained since it was last marked, if one contract is worth `value`. */
function pay(
  blotter: Blotter,
  account: Account,
  { symbol, net, basis, realised }: FuturesPosition,
  value: number,
  reason: 'MARK' | 'EXPIRY',
): Mark {
  const amount = realised + net * value - Math.sign(net) * basis;
  postGain(blotter, account, { reason }, amount);
  const price = value / multiplierOf(segmentOf(blotter.rulebook.listing(symbol)));
  return { symbol, net, price, amount };
}

function store(blotter: Blotter, { account }: Account, position: FuturesPosition): void {
  const futures = changeFutures(blotter, account);
  futures.positions = withPosition(futures, position);
}

function isOpen({ net, realised }: FuturesPosition): boolean {
  return net !== 0 || realised !== 0;
}

function finalValueDue(blotter: Blotter, listing: Listing): number | null {
  return isExpired(listing, blotter.tradingDay) ? (listing.finalValue ?? null) : null;
}

/** Closes positions in expired contracts, in cash. Those without a final price stay until it comes. */
export function closeExpired(blotter: Blotter, account: Account): void {
  const marks: Mark[] = [];
  for (const position of account.futures?.positions.filter(isOpen) ?? []) {
    const value = finalValueDue(blotter, blotter.rulebook.listing(position.symbol));
    if (value === null) continue;
    marks.push(pay(blotter, account, position, value, 'EXPIRY'));
    store(blotter, account, { ...position, net: 0, basis: 0, realised: 0, averagePrice: 0 });
  }
  if (marks.length > 0) announceFutures(blotter, account, { cause: 'EXPIRED', marks });
}

/** A position that stands at its settlement price already is passed over, so this can be repeated. */
export function markToMarket(blotter: Blotter, account: Account, prices: SettlementPrices): void {
  const marks: Mark[] = [];
  for (const position of account.futures?.positions ?? []) {
    const price = prices(position.symbol);
    if (price === null) continue;
    const value = price * segmentOf(blotter.rulebook.listing(position.symbol)).unitValue;
    const basis = Math.abs(position.net) * value;
    if (basis === position.basis && position.realised === 0) continue;
    marks.push(pay(blotter, account, position, value, 'MARK'));
    store(blotter, account, { ...position, basis, realised: 0 });
  }
  if (marks.length > 0) announceFutures(blotter, account, { cause: 'MARKED', marks });
}

/** Pays what a corrected final price adds to a closed position's gain or, if negative, takes from it. */
export function payPriceCorrection(
  blotter: Blotter,
  account: Account,
  amount: number,
  note: string,
): void {
  postGain(blotter, account, { reason: 'FINAL_PRICE_CORRECTION', note }, amount);
}
