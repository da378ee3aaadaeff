import { sessionAt, type Calendar, type Listing, type Phase } from '#market';

const MAX_SESSIONS_AHEAD = 100;

/** Finds when a symbol next has more than `margin` left of a phase, or null if it is halted. */
export function nextSession(
  listing: Listing,
  calendar: Calendar,
  wanted: { phase: Phase; now: number; margin: number },
): { at: number; until: number } | null {
  let at = wanted.now;
  for (let ahead = 0; ahead < MAX_SESSIONS_AHEAD; ahead++) {
    const { phase, until } = sessionAt(listing, calendar.tradingDayAt(at), at);
    if (phase === wanted.phase && until - at > wanted.margin) return { at, until };
    at = until;
  }
  return null;
}
