import type { Moment } from '#broker';
import { SCHEDULES, slotAt, VENUE_SCHEDULES, VENUES, type Phase, type Schedule } from '#market';
import { DERIVATIVES_MARKET_ID, MARKET_IDS } from '../vocabulary.js';

const CLOSED = { eventId: 'AB2', tradingSessionId: '99' };
const CONTINUOUS = { eventId: 'BB1', tradingSessionId: '40' };
const OPENING = { eventId: 'AA1', tradingSessionId: '10' };
const CLOSING = { eventId: 'BC1', tradingSessionId: '30' };

/** DNSE's codes are known only for the main board's phases, so the others take the nearest. */
export const SESSION_CODES: Record<Phase, typeof CLOSED> = {
  PRE_OPEN: CLOSED,
  OPENING_AUCTION: OPENING,
  REOPENING_AUCTION: OPENING,
  CONTINUOUS,
  LUNCH: { ...CONTINUOUS, eventId: 'AW8' },
  PCA: CLOSING,
  CLOSING_AUCTION: CLOSING,
  PLO_CALL: CLOSED,
  PLO_CONTINUOUS: CLOSED,
  CLOSED,
  HALTED: CLOSED,
};

const MARKETS: { marketId: string; tscProdGrpId: string; schedule: Schedule }[] = [
  ...VENUES.map((venue) => ({
    marketId: MARKET_IDS[venue],
    tscProdGrpId: MARKET_IDS[venue],
    schedule: VENUE_SCHEDULES[venue],
  })),
  { marketId: DERIVATIVES_MARKET_ID, tscProdGrpId: 'FIO', schedule: SCHEDULES.FUTURES },
];

/** Each market's main board. `time` is when its phase began. */
export function dnseSessions({ rulebook, now }: Moment) {
  const tradingDay = rulebook.calendar.tradingDayAt(now);
  return MARKETS.map(({ schedule, ...market }) => {
    const { phase, from } = slotAt(schedule, tradingDay, now);
    const before = slotAt(schedule, tradingDay, from - 1).phase;
    const time = new Date(Math.min(Math.max(from, tradingDay.midnight), now)).toISOString();
    const resumed = before === 'LUNCH' && { eventId: 'AW9' };
    const codes = { ...SESSION_CODES[phase], ...resumed };
    return { ...market, boardId: 'G1', ...codes, time, sendingTime: time };
  });
}
