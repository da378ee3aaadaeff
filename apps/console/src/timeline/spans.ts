import type { Market, Slot } from '#client';
import { midnightOf, MINUTE, SCHEDULES } from '#market';

export interface Span extends Pick<Slot, 'phase' | 'types'> {
  from: number;
  until: number;
  /** Where the broker's lock on a PCA round starts. */
  lockedFrom?: number;
}

export function spansOf(schedule: readonly Slot[]): Span[] {
  return schedule.map((it) => ({ ...it, from: Date.parse(it.from), until: Date.parse(it.until) }));
}

/** The PCA rounds of HOSE's restricted symbols, which are no venue's ordinary day. */
export function pcaRounds({ tradingDay, pcaLockoutMinutes }: Market): Span[] {
  const midnight = midnightOf(tradingDay);
  return SCHEDULES.HOSE_RESTRICTED.filter(({ phase }) => phase === 'PCA').map((round) => ({
    phase: round.phase,
    types: [...round.types],
    from: midnight + round.from,
    until: midnight + round.until,
    lockedFrom: midnight + round.until - pcaLockoutMinutes * MINUTE,
  }));
}

/** Futures open before the venue that lists them. */
export function futuresSpans({ tradingDay }: Market): Span[] {
  const midnight = midnightOf(tradingDay);
  return SCHEDULES.FUTURES.filter(({ phase }) => phase !== 'PRE_OPEN').map((slot) => ({
    phase: slot.phase,
    types: [...slot.types],
    from: midnight + slot.from,
    until: midnight + slot.until,
  }));
}

export function holds({ from, until }: Span, now: number): boolean {
  return from <= now && now < until;
}
