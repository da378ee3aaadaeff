import {
  contractOf,
  maxQuantityOf,
  monthOf,
  segmentOf,
  SIDES,
  type Listing,
  type OrderTerms,
  type Side,
} from '#market';
import { holdPriceOf } from '../desk/drafts.js';
import type { Capacity } from '../desk/funding.js';
import type { Proposal } from '../desk/proposal.js';
import type { Violation } from '../refusals/refusals.js';
import { equityOf, exposuresOf, initialMarginFor, reachOn } from './margin.js';
import {
  newFuturesAccount,
  positionIn,
  total,
  withOrder,
  withPosition,
  type Exposure,
  type FuturesAccount,
  type FuturesPosition,
} from './records.js';
import { positionLimitOf } from './tariff.js';

type Trader = Pick<Proposal, 'blotter' | 'account' | 'listing'>;

/** An account's positions without an order's new terms, and with them. */
interface Trial extends Trader {
  futures: FuturesAccount;
  before: FuturesPosition[];
  after: FuturesPosition[];
  onlyCloses: boolean;
}

const NEW_ORDER = 0;

function tryOut(trader: Trader, orderId: number, side: Side, exposures: Exposure[]): Trial {
  const { blotter, account, listing } = trader;
  const futures = account.futures ?? newFuturesAccount();
  const position = positionIn(futures, listing.symbol);
  const changed = withOrder(position, orderId, exposures);
  return {
    blotter,
    account,
    listing,
    futures,
    before: withPosition(futures, withOrder(position, orderId, [])),
    after: withPosition(futures, changed),
    onlyCloses: reachOn(changed, side) <= 0,
  };
}

function tryNew(trader: Trader, side: Side, quantity: number, price: number): Trial {
  return tryOut(trader, NEW_ORDER, side, [{ orderId: NEW_ORDER, side, quantity, price }]);
}

/** The most contracts on one underlying: netted within an expiry, and added across expiries. */
function worstCount(positions: FuturesPosition[], { symbol }: Listing): number {
  const { underlying } = contractOf(symbol);
  // One expiry can be listed under both its codes.
  const expiries = new Map<string, FuturesPosition[]>();
  for (const position of positions) {
    const contract = contractOf(position.symbol);
    if (contract.underlying !== underlying) continue;
    expiries.set(monthOf(contract), [...(expiries.get(monthOf(contract)) ?? []), position]);
  }
  return total([...expiries.values()], (expiry) =>
    Math.max(...SIDES.map((side) => total(expiry, (it) => reachOn(it, side)))),
  );
}

function notBlocked({ futures }: Trial): Violation | null {
  return futures.blocked ? { code: 'ACCOUNT_BLOCKED' } : null;
}

function withinPositionLimit({ account, listing, after }: Trial): Violation | null {
  const [actual, limit] = [worstCount(after, listing), positionLimitOf(listing, account)];
  return actual <= limit ? null : { code: 'POSITION_LIMIT_EXCEEDED', actual, limit, nearest: [] };
}

function enoughMargin({ blotter, account, futures, before, after }: Trial): Violation | null {
  const inUse = initialMarginFor(before, blotter.rulebook);
  const required = initialMarginFor(after, blotter.rulebook) - inUse;
  const limit = equityOf(futures) - inUse;
  if (required <= limit) return null;
  const rule = account.futures ? 'ORDER' : 'NO_FUTURES_ACCOUNT';
  return { code: 'INSUFFICIENT_MARGIN', rule, required, limit, nearest: [] };
}

const CHECKS = [notBlocked, withinPositionLimit, enoughMargin];

function violationsIn(trial: Trial): Violation[] {
  if (trial.onlyCloses) return [];
  return CHECKS.map((check) => check(trial)).filter((finding) => finding !== null);
}

/** The largest new order that passes, by bisection: whatever fails also fails with more contracts. */
function largestOrder(trader: Trader, side: Side, price: number): number {
  const { account, listing } = trader;
  const held = account.futures ? Math.abs(positionIn(account.futures, listing.symbol).net) : 0;
  let [passes, fails] = [0, held + positionLimitOf(listing, account) + 1];
  while (fails - passes > 1) {
    const quantity = Math.floor((passes + fails) / 2);
    if (violationsIn(tryNew(trader, side, quantity, price)).length === 0) passes = quantity;
    else fails = quantity;
  }
  return passes;
}

export function futuresCapacity(trader: Trader, price: number): Capacity {
  return {
    affordable: largestOrder(trader, 'BUY', price),
    sellable: largestOrder(trader, 'SELL', price),
  };
}

function checkNew(proposal: Proposal): Violation[] {
  const { blotter, listing } = proposal;
  const { side, quantity, holdPrice } = proposal.order;
  const violations = violationsIn(tryNew(proposal, side, quantity, holdPrice));
  if (violations.length === 0) return violations;
  const largest = largestOrder(proposal, side, holdPrice);
  const most = Math.min(largest, maxQuantityOf(segmentOf(listing), blotter.rulebook.settings));
  const nearest = most > 0 ? [most] : [];
  return violations.map((it) => ('nearest' in it ? { ...it, nearest } : it));
}

/** The checks of a new order, of an amend, and of either again after it has waited. */
export function checkFuturesOrder(proposal: Proposal): Violation[] {
  const { blotter, order } = proposal;
  // The market refuses these, whatever the margin.
  if (order.type === 'PUT_THROUGH' || order.type === 'ADVERTISEMENT') return [];
  const current = blotter.holdings.order(order.account, order.id);
  if (!current) return checkNew(proposal);
  const { id, side, quantity, holdPrice } = order;
  const isAmend = current.sent || quantity !== current.quantity;
  if (isAmend && quantity <= current.quantity && holdPrice <= current.holdPrice) return [];
  const amending = { ...current, amendQuantity: quantity, amendPrice: holdPrice };
  return violationsIn(tryOut(proposal, id, side, exposuresOf(current.sent ? amending : order)));
}

/** What a new order, with its price in units, would add to the account's required margin. */
export function addedMargin(trader: Trader, { side, quantity, price }: OrderTerms): number {
  const { blotter, listing } = trader;
  const units = holdPriceOf(price ?? listing.ceiling ?? 0, quantity);
  const { before, after } = tryNew(trader, side, quantity, units);
  return initialMarginFor(after, blotter.rulebook) - initialMarginFor(before, blotter.rulebook);
}
