import { sessionAt, type Calendar, type Listing, type Phase } from '#market';

const MAX_SESSIONS_AHEAD = 100;

/** The first instant from `now` on with more than the margin left of a phase. Null if ops have halted it. */
export function nextSession(
  listing: Listing,
  calendar: Calendar,
  wanted: { phase: Phase; now: number; margin: number },
): { at: number; until: number } | null {
  let at = wanted.now;
  for (let ahead = 0; ahead < MAX_SESSIONS_AHEAD; ahead++) {
    const { phase, until } = sessionAt(
      { ...listing, reopening: null },
      calendar.tradingDayAt(at),
      at,
    );
    if (phase === wanted.phase && until - at > wanted.margin) return { at, until };
    at = until;
  }
  return null;
}
