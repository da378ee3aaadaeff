import {
  checkLotAndTick,
  checkOrder,
  limitOrdersExpireAt,
  type Listing,
  type Market,
} from '#market';
import type { Desk } from '../desk/desk.js';
import { Refusal, type Violation } from '../refusals/refusals.js';
import { MAX_ARMED_PER_ACCOUNT, type Conditional, type ConditionalKind } from './conditional.js';
import { endOfListing } from './following.js';
import { touches } from './triggers.js';

/** A price this many times the reference, or that part of it, is surely a slip. So is such a trail. */
const SLIP_FACTOR = 2;

/** Today's last round-lot match, or else the reference. */
export function lastPriceOf(desk: Desk, { symbol, reference }: Listing): number | null {
  return desk.records.lastPrices.get(symbol)?.price ?? reference;
}

/** Whether it is too late in the day for one of this kind to do anything. */
export function isTooLateToday(desk: Desk, market: Market, kind: ConditionalKind): boolean {
  const { listing, segment, tradingDay } = market;
  if (kind === 'OCO') return false;
  if (kind === 'MULTI_DAY') return desk.now >= limitOrdersExpireAt(listing, tradingDay);
  const last = segment.schedule.findLast(({ phase }) => phase === 'CONTINUOUS');
  return desk.now >= tradingDay.midnight + (last?.until ?? 0);
}

function checkListing(desk: Desk, market: Market, conditional: Conditional): Violation[] {
  if (endOfListing(market.listing, market.tradingDay) !== null) {
    const findings = checkOrder(market, { ...conditional, price: null });
    return findings.filter(({ code }) => code === 'SYMBOL_HALTED' || code === 'MARKET_CLOSED');
  }
  const { symbol, kind, until } = conditional;
  if (until > market.tradingDay.day || !isTooLateToday(desk, market, kind)) return [];
  return [{ code: 'MARKET_CLOSED', symbol, phase: market.session.phase }];
}

/** A distance between prices has no tick of its own, but cannot be finer than the finest. */
function checkDistance({ segment }: Market, distance: number | null): Violation | null {
  const tick = segment.ticks[0]?.tick ?? 1;
  if (distance === null || distance % tick === 0) return null;
  const below = Math.floor(distance / tick) * tick;
  return {
    code: 'INVALID_TICK',
    price: distance,
    tick,
    nearest: [below, below + tick].filter(Boolean),
  };
}

/** A warrant may halve or double in a day. */
function checkNearReference({ kind, reference }: Listing, price: number): Violation | null {
  if (reference === null || kind === 'WARRANT') return null;
  const [floor, ceiling] = [Math.ceil(reference / SLIP_FACTOR), reference * SLIP_FACTOR];
  if (price >= floor && price <= ceiling) return null;
  const range = { floor, ceiling, limit: price < floor ? floor : ceiling };
  const inThousands = price * 1000 >= floor && price * 1000 <= ceiling;
  const hint = inThousands && { inThousands };
  return { code: 'PRICE_OUT_OF_BAND', rule: 'FAR_OFF', price, ...range, nearest: [], ...hint };
}

function checkStop(desk: Desk, listing: Listing, conditional: Conditional): Violation | null {
  const { kind, trail, trailPpm } = conditional;
  if (kind === 'TRAILING_STOP') {
    const [part, whole] = trail === null ? [trailPpm ?? 0, 1e6] : [trail, listing.reference];
    const isWide = whole !== null && part * SLIP_FACTOR >= whole;
    return isWide ? { code: 'INVALID_STOP', rule: 'TRAIL_TOO_WIDE' } : null;
  }
  const last = lastPriceOf(desk, listing);
  if (last === null || !touches(conditional, last)) return null;
  const lastPrice = desk.rulebook.quoted(listing.symbol, last);
  return { code: 'INVALID_STOP', rule: 'ALREADY_MET', lastPrice };
}

function checkCount(armed: number): Violation | null {
  const [actual, limit] = [armed + 1, MAX_ARMED_PER_ACCOUNT];
  if (actual <= limit) return null;
  return { code: 'RISK_LIMIT_EXCEEDED', rule: 'CONDITIONAL_ORDERS', actual, limit, nearest: [] };
}

/** Refuses what could never work, or is surely a slip. All else is checked when its order is sent. */
export function checkEntry(desk: Desk, market: Market, conditional: Conditional, armed: number) {
  const { account, price, stopPrice, stopOrderPrice, trail, offset } = conditional;
  const prices = [price, stopPrice, stopOrderPrice].filter((it) => it !== null);
  const findings: (Violation | null)[] = [
    desk.account(account).closedAt ? { code: 'ACCOUNT_CLOSED' } : null,
    ...checkListing(desk, market, conditional),
    ...prices.map((it) => checkNearReference(market.listing, it)),
    ...checkLotAndTick(market, conditional, prices),
    checkDistance(market, trail),
    checkDistance(market, offset),
    checkStop(desk, market.listing, conditional),
    checkCount(armed),
  ];
  return Refusal.from(findings, conditional.symbol);
}
