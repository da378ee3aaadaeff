/**
 * The editions of the exchange's rules, each named for what it changed. A journal entry is replayed
 * under the edition that decided it, so a rule that alters any report needs a new row here, and a
 * condition that keeps the old rule for the editions before it. A released row never changes.
 */
export const EDITIONS = {
  FIRST: 1,
  /** An account may not both buy and sell in the PLO call. */
  PLO_CALL_IS_AN_AUCTION: 2,
  /** A trade's report says whether it is a round-lot match of continuous trading. */
  CONTINUOUS_MATCHES_ARE_MARKED: 3,
  /** A restriction also stops the orders that were in the book before it. */
  RESTRICTIONS_COVER_THE_BOOK: 4,
  /** A halted symbol takes cancels over lunch too, since its reopening auction will take none. */
  HALTS_TAKE_CANCELS_IN_BREAKS: 5,
} as const;

export const NEWEST_EDITION: number = Math.max(...Object.values(EDITIONS));

/** Whether a market follows the rules that came with an edition. */
export function follows(market: { edition?: number }, edition: number): boolean {
  return (market.edition ?? NEWEST_EDITION) >= edition;
}
