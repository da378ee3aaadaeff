import {
  MAX_VALUE,
  nearestWithin,
  opposite,
  segmentOf,
  withinRoom,
  type Listing,
  type MarketViolation,
} from '#market';
import type { Desk } from './desk.js';
import { affordableQuantity } from './fees.js';
import type { Hold } from './holds.js';
import { isFinal } from './order-states.js';
import type { Account, Order } from './records.js';
import { Refusal, type Violation } from './refusals.js';

/** A request to put something at risk, as the broker's rules see it. */
export interface Proposal {
  desk: Desk;
  account: Account;
  listing: Listing;
  /** The order as it would stand; for an amend, with the new total and price. */
  order: Order;
  /** What it needs on top of all that is held already. */
  extra: Hold;
  /** False for an order that is already counted among the account's open ones. */
  isNew: boolean;
  /** For an amend: what to offer instead, if cash is short. */
  affordable?: () => number[];
}

type Check = (proposal: Proposal) => Violation | null;

/** Beyond this an account's sums would stop being exact numbers. */
const MAX_ACCOUNT_TOTAL = 8 * MAX_VALUE;

function killSwitchIsOff({ desk }: Pick<Proposal, 'desk'>): Violation | null {
  return desk.rulebook.tradingStopped ? { code: 'TRADING_STOPPED' } : null;
}

function accountIsActive({ account }: Pick<Proposal, 'account'>): Violation | null {
  return account.suspended ? { code: 'ACCOUNT_SUSPENDED' } : null;
}

function noOppositeOrder({ desk, order }: Proposal): MarketViolation | null {
  const { account, symbol, auction, day } = order;
  if (auction === null) return null;
  const others = desk.holdings.inAuctions({ account, symbol, side: opposite(order.side) });
  const clash = others.some((it) => it.auction === auction && it.day === day && !isFinal(it));
  return clash ? { code: 'OPPOSITE_ORDER', symbol } : null;
}

/** The largest quantity that would do, for an order that is over some limit by this many shares. */
function nearestBelow({ listing, order }: Proposal, excess: number): number[] {
  const quantity = order.quantity - Math.ceil(excess);
  return quantity > order.filled ? nearestWithin(listing, quantity) : [];
}

/** In dong, for a quantity of one. */
function valueOfOne({ listing, order }: Proposal): number {
  return order.holdPrice * segmentOf(listing).unitValue;
}

function overValue(
  proposal: Proposal,
  rule: 'ORDER_VALUE' | 'DAILY_VALUE' | 'BALANCE',
  actual: number,
  limit: number | null,
): Violation | null {
  if (limit === null || actual <= limit) return null;
  const nearest = nearestBelow(proposal, (actual - limit) / valueOfOne(proposal));
  return { code: 'RISK_LIMIT_EXCEEDED', rule, actual, limit, nearest };
}

function withinOrderValue(proposal: Proposal): Violation | null {
  const { desk, order } = proposal;
  const value = order.quantity * valueOfOne(proposal);
  return overValue(proposal, 'ORDER_VALUE', value, desk.rulebook.settings.maxOrderValue);
}

function withinDailyValue(proposal: Proposal): Violation | null {
  const { desk, account, order, extra } = proposal;
  if (extra.value <= 0) return null;
  const value = (account.valueDay === order.day ? account.dayValue : 0) + extra.value;
  const limit = account.maxDailyValue ?? desk.rulebook.settings.maxDailyValue;
  return (
    overValue(proposal, 'DAILY_VALUE', value, limit) ??
    overValue(proposal, 'BALANCE', account.cash + account.incoming + value, MAX_ACCOUNT_TOTAL)
  );
}

function withinOpenOrders({ desk, account, isNew }: Proposal): Violation | null {
  const limit = desk.rulebook.settings.maxOpenOrders;
  if (!isNew || account.openOrders < limit) return null;
  const actual = account.openOrders + 1;
  return { code: 'RISK_LIMIT_EXCEEDED', rule: 'OPEN_ORDERS', actual, limit, nearest: [] };
}

/** Names expired orders as the cause when releasing them would cover the shortfall. */
function cause(shortfall: number, unreleased: number): { unreleased?: number } {
  return unreleased >= shortfall ? { unreleased } : {};
}

/** A put-through's terms are agreed between two parties, so no smaller quantity is offered. */
function isNegotiated({ order }: Proposal): boolean {
  return order.type === 'PUT_THROUGH';
}

function nearestAffordable(proposal: Proposal, cash: number): number[] {
  const { listing, order, isNew, affordable } = proposal;
  if (affordable) return affordable();
  if (!isNew || isNegotiated(proposal)) return [];
  return nearestWithin(listing, affordableQuantity(cash, order.holdPrice, order.feePpm));
}

export function enoughCash(proposal: Proposal): Violation | null {
  const { account, extra } = proposal;
  const limit = account.cash - account.held;
  if (extra.cash <= limit) return null;
  return {
    code: 'INSUFFICIENT_BUYING_POWER',
    required: extra.cash,
    limit,
    nearest: nearestAffordable(proposal, limit),
    ...cause(extra.cash - limit, account.unreleased),
  };
}

export function enoughShares(proposal: Proposal): Violation | null {
  const { desk, order, extra } = proposal;
  if (extra.shares <= 0) return null;
  const position = desk.holdings.position(order.account, order.symbol);
  const limit = position ? position.quantity - position.held : 0;
  if (extra.shares <= limit) return null;
  return {
    code: 'INSUFFICIENT_SHARES',
    required: extra.shares,
    limit,
    nearest: isNegotiated(proposal) ? [] : nearestBelow(proposal, extra.shares - limit),
    ...cause(extra.shares - limit, position?.unreleased ?? 0),
  };
}

/** The exchange's figure less our orders in flight; null where there is no limit. */
export function freeRoom(desk: Desk, symbol: string): number | null {
  const { room, inFlight } = desk.room(symbol);
  return room === null ? null : Math.max(0, room - inFlight);
}

function enoughRoom({ desk, listing, order, extra }: Proposal): Violation | null {
  if (extra.room <= 0) return null;
  const free = freeRoom(desk, order.symbol);
  const own = order.quantity - extra.room;
  return withinRoom(listing, order.quantity, free === null ? null : free + own);
}

/** What the exchange would refuse anyone. */
const STREET_CHECKS: readonly Check[] = [noOppositeOrder, enoughRoom];

const CLIENT_CHECKS: readonly Check[] = [
  ...STREET_CHECKS,
  killSwitchIsOff,
  accountIsActive,
  withinOrderValue,
  withinDailyValue,
  withinOpenOrders,
];

/** The broker's own rules, which come on top of the market's. */
export function checkProposal(proposal: Proposal): (Violation | null)[] {
  const { desk, account, listing } = proposal;
  if (account.street) return STREET_CHECKS.map((check) => check(proposal));
  const findings = CLIENT_CHECKS.map((check) => check(proposal));
  findings.push(...desk.funding(listing.symbol).check(proposal));
  return findings;
}

/** The kill switch and suspension, which are all that can be checked without a symbol. */
export function checkStanding(desk: Desk, account: Account): (Violation | null)[] {
  return account.street ? [] : [killSwitchIsOff({ desk }), accountIsActive({ account })];
}

export function unknownSymbol(
  desk: Desk,
  { account, symbol }: Pick<Order, 'account' | 'symbol'>,
): Refusal {
  const unknown = { code: 'UNKNOWN_SYMBOL', symbol } as const;
  const findings = [...checkStanding(desk, desk.account(account)), unknown];
  return Refusal.from(findings, null) ?? Refusal.of(unknown);
}
