import type { Calendar, TradingDay } from './calendar.js';
import { hasExpired } from './contracts.js';
import { NEWEST_EDITION } from './editions.js';
import {
  END_OF_DAY,
  PHASES,
  REOPENING_MINUTES,
  type DealBoard,
  type Phase,
  type Schedule,
  type Slot,
} from './schedules.js';
import { SEGMENTS, segmentOf, type Segment } from './segments.js';
import { MINUTE, midnightOf, type Day } from './time.js';
import { isHalted, type Listing, type OrderType, type Period } from './vocabulary.js';

/** The phase that a symbol is in, with its start and end as instants. */
export interface Session extends Period {
  phase: Phase;
  types: readonly OrderType[];
}

export function scheduleOf(listing: Listing): Schedule {
  const { schedule, restricted } = segmentOf(listing);
  return listing.status === 'RESTRICTED' && restricted !== 'FRIDAYS' ? restricted : schedule;
}

export function tradesOn(listing: Listing, { friday }: TradingDay): boolean {
  return friday || listing.status !== 'RESTRICTED' || segmentOf(listing).restricted !== 'FRIDAYS';
}

export function isExpired(listing: Listing, { day }: TradingDay): boolean {
  if (listing.lastDay) return day > listing.lastDay;
  return segmentOf(listing).expires && hasExpired(listing.symbol, day);
}

export function slotAt(schedule: Schedule, { midnight }: TradingDay, now: number): Session {
  const slot = schedule.find(({ until }) => now - midnight < until);
  if (!slot) throw new Error('The instant lies after its trading day');
  return { ...slot, from: midnight + slot.from, until: midnight + slot.until };
}

/** The session at an instant, halts and reopenings included. It never spans a scheduled boundary. */
export function sessionAt(listing: Listing, tradingDay: TradingDay, now: number): Session {
  const scheduled = slotAt(scheduleOf(listing), tradingDay, now);
  if (isExpired(listing, tradingDay)) return { ...scheduled, phase: 'CLOSED', types: [] };
  if (PHASES[scheduled.phase].matching === 'NONE') return scheduled;
  if (isHalted(listing)) return { ...scheduled, phase: 'HALTED', types: [] };
  const { reopening } = listing;
  if (reopening && scheduled.phase === 'CONTINUOUS' && now < reopening.until) {
    return { phase: 'REOPENING_AUCTION', types: ['LO'], ...reopening };
  }
  return scheduled;
}

/** The session that an order placed now trades in: during a break, the one after it. */
export function entrySession(listing: Listing, tradingDay: TradingDay, now: number): Session {
  const session = sessionAt(listing, tradingDay, now);
  return PHASES[session.phase].isBreak ? sessionAt(listing, tradingDay, session.until) : session;
}

/**
 * Names the auction that a session belongs to, or null outside auctions. Orders of one account
 * with the same name may not be on opposite sides. A day of PCA rounds counts as one auction.
 */
export function auctionName(
  listing: Listing,
  session: Session,
  edition = NEWEST_EDITION,
): string | null {
  const { auctionSince = Infinity } = PHASES[session.phase];
  if (edition < auctionSince) return null;
  const periodic = scheduleOf(listing).some(({ phase }) => phase === 'PCA');
  return periodic ? 'PCA' : `${session.phase}@${session.from}`;
}

/** The auction that follows a halt lifted now. It ends early if continuous trading does. */
export function reopeningAt(listing: Listing, tradingDay: TradingDay, now: number): Period | null {
  if (!segmentOf(listing).reopensWithAuction) return null;
  const schedule = scheduleOf(listing);
  const current = slotAt(schedule, tradingDay, now);
  const next = current.phase === 'LUNCH' ? slotAt(schedule, tradingDay, current.until) : current;
  if (next.phase !== 'CONTINUOUS') return null;
  const from = Math.max(now, next.from);
  return { from, until: Math.min(from + REOPENING_MINUTES * MINUTE, next.until) };
}

/** When LO orders expire: the end of the last phase that takes them. */
export function limitOrdersExpireAt(listing: Listing, { midnight }: TradingDay): number {
  const last = scheduleOf(listing).findLast(({ types }) => types.includes('LO'));
  return midnight + (last?.until ?? END_OF_DAY);
}

/** The put-through board that is open, with the instant at which its open deals expire. */
export function dealBoardAt(
  listing: Listing,
  tradingDay: TradingDay,
  now: number,
): { name: DealBoard['name']; until: number } | null {
  const { dealBoards, schedule } = segmentOf(listing);
  if (PHASES[slotAt(schedule, tradingDay, now).phase].isBreak) return null;
  const time = now - tradingDay.midnight;
  const board = dealBoards.find(({ from, until }) => time >= from && time < until);
  return board ? { name: board.name, until: tradingDay.midnight + board.until } : null;
}

export function settlementInstant(
  calendar: Calendar,
  tradeDay: Day,
  { days, at }: Segment['settlement'],
): number {
  return midnightOf(calendar.shift(tradeDay, days)) + at;
}

function timesOf(segment: Segment): number[] {
  const restricted: readonly Slot[] = segment.restricted === 'FRIDAYS' ? [] : segment.restricted;
  const periods = [...segment.schedule, ...restricted, ...segment.dealBoards];
  return [...periods.map(({ until }) => until), segment.settlement.at];
}

const ALL_SEGMENTS = Object.values(SEGMENTS).flatMap((byKind) => Object.values(byKind));

/** Every time of day at which something changes for some segment, the end of day last. */
export const BOUNDARY_TIMES = [...new Set(ALL_SEGMENTS.flatMap(timesOf))].sort((a, b) => a - b);

/** The times of day at which some segment opens. */
export const OPENING_TIMES = BOUNDARY_TIMES.filter((time) =>
  ALL_SEGMENTS.some(({ schedule }) => schedule[0]?.until === time),
);

const CASH_SEGMENTS = ALL_SEGMENTS.filter(({ funding }) => funding === 'CASH');

export const SETTLEMENT_TIMES = [...new Set(CASH_SEGMENTS.map(({ settlement }) => settlement.at))];

/** The boundaries at which something can happen while only these symbols have orders. */
export function boundaryTimesFor(listings: readonly Listing[]): number[] {
  const schedules = new Set(listings.map(scheduleOf));
  const boards = new Set(listings.map((listing) => segmentOf(listing).dealBoards));
  const ends = [...schedules, ...boards].flat().map(({ until }) => until);
  return BOUNDARY_TIMES.filter((time) => ends.includes(time) || SETTLEMENT_TIMES.includes(time));
}

/** The first scheduled boundary after an instant. Reopening auctions add their own ends. */
export function nextBoundary(calendar: Calendar, after: number, times = BOUNDARY_TIMES): number {
  const { midnight } = calendar.tradingDayAt(after);
  return midnight + (times.find((time) => midnight + time > after) ?? END_OF_DAY);
}

export function isInBreak(listing: Listing, tradingDay: TradingDay, now: number): boolean {
  return PHASES[sessionAt(listing, tradingDay, now).phase].isBreak === true;
}
