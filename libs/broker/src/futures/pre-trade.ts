import {
  contractOf,
  isFuture,
  maxQuantityOf,
  monthOf,
  segmentOf,
  SIDES,
  toUnits,
  type Listing,
  type Side,
} from '#market';
import type { Desk } from '../desk.js';
import { holdPriceOf } from '../drafts.js';
import type { Capacity } from '../funding.js';
import type { OrderRequest } from '../placing.js';
import type { Proposal } from '../pre-trade.js';
import type { Violation } from '../refusals.js';
import { equityOf, exposuresOf, reachOn, requiredMargin } from './margin.js';
import {
  newMarginAccount,
  positionIn,
  total,
  withOrder,
  withPosition,
  type Exposure,
  type FuturesPosition,
  type MarginAccount,
} from './records.js';
import { positionLimitOf } from './tariff.js';

type Trader = Pick<Proposal, 'desk' | 'account' | 'listing'>;

/** An account's positions without an order's new terms, and with them. */
interface Trial extends Trader {
  margin: MarginAccount;
  before: FuturesPosition[];
  after: FuturesPosition[];
  onlyCloses: boolean;
}

const NEW_ORDER = 0;

function tryOut(trader: Trader, orderId: number, side: Side, exposures: Exposure[]): Trial {
  const { desk, account, listing } = trader;
  const margin = account.futures ?? newMarginAccount();
  const position = positionIn(margin, listing.symbol);
  const changed = withOrder(position, orderId, exposures);
  return {
    desk,
    account,
    listing,
    margin,
    before: withPosition(margin, withOrder(position, orderId, [])),
    after: withPosition(margin, changed),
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

function notBlocked({ margin }: Trial): Violation | null {
  return margin.blocked ? { code: 'ACCOUNT_BLOCKED' } : null;
}

function withinPositionLimit({ account, listing, after }: Trial): Violation | null {
  const [actual, limit] = [worstCount(after, listing), positionLimitOf(listing, account)];
  return actual <= limit ? null : { code: 'POSITION_LIMIT_EXCEEDED', actual, limit, nearest: [] };
}

function enoughMargin({ desk, account, margin, before, after }: Trial): Violation | null {
  const inUse = requiredMargin(before, desk.rulebook);
  const required = requiredMargin(after, desk.rulebook) - inUse;
  const limit = equityOf(margin) - inUse;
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
  const { desk, listing } = proposal;
  const { side, quantity, holdPrice } = proposal.order;
  const violations = violationsIn(tryNew(proposal, side, quantity, holdPrice));
  if (violations.length === 0) return violations;
  const largest = largestOrder(proposal, side, holdPrice);
  const most = Math.min(largest, maxQuantityOf(segmentOf(listing), desk.rulebook.settings));
  const nearest = most > 0 ? [most] : [];
  return violations.map((it) => ('nearest' in it ? { ...it, nearest } : it));
}

/** The checks of a new order, of an amend, and of either again after it has waited. */
export function checkFuturesOrder(proposal: Proposal): Violation[] {
  const { desk, order } = proposal;
  // The market refuses these, whatever the margin.
  if (order.type === 'PUT_THROUGH' || order.type === 'ADVERTISEMENT') return [];
  const current = desk.holdings.order(order.account, order.id);
  if (!current) return checkNew(proposal);
  const { id, side, quantity, holdPrice } = order;
  const isAmend = current.sent || quantity !== current.quantity;
  if (isAmend && quantity <= current.quantity && holdPrice <= current.holdPrice) return [];
  const amending = { ...current, amendQuantity: quantity, amendPrice: holdPrice };
  return violationsIn(tryOut(proposal, id, side, exposuresOf(current.sent ? amending : order)));
}

/** What an order would add to the account's required margin. Undefined unless it is for a future. */
export function addedMargin(desk: Desk, request: OrderRequest): number | undefined {
  const listing = desk.rulebook.listings.get(request.symbol);
  if (!listing || !isFuture(listing)) return undefined;
  const { side, quantity, price } = request;
  const units = price === null ? (listing.ceiling ?? 0) : toUnits(segmentOf(listing), price);
  const trader = { desk, listing, account: desk.account(request.account) };
  const { before, after } = tryNew(trader, side, quantity, holdPriceOf(units, quantity));
  return requiredMargin(after, desk.rulebook) - requiredMargin(before, desk.rulebook);
}
