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

function spansOn({ tradingDay }: Market, schedule: typeof SCHEDULES.FUTURES): Span[] {
  const midnight = midnightOf(tradingDay);
  return schedule.map(({ phase, types, from, until }) => ({
    phase,
    types: [...types],
    from: midnight + from,
    until: midnight + until,
  }));
}

/** The PCA rounds of HOSE's restricted symbols, which are no venue's ordinary day. */
export function pcaRounds(market: Market): Span[] {
  const rounds = spansOn(market, SCHEDULES.HOSE_RESTRICTED).filter(({ phase }) => phase === 'PCA');
  return rounds.map((it) => ({ ...it, lockedFrom: it.until - market.pcaLockoutMinutes * MINUTE }));
}

/** Futures open before the venue that lists them. */
export function futuresSpans(market: Market): Span[] {
  return spansOn(market, SCHEDULES.FUTURES).filter(({ phase }) => phase !== 'PRE_OPEN');
}

export function holds({ from, until }: Span, now: number): boolean {
  return from <= now && now < until;
}
