/**
 * After a fork of the database, an account's events may take numbers that lost ones had. So an
 * event's id has the count of forks in front of its number, and an old id is known for what it is.
 */
const NUMBERS_PER_FORK = 1e10;

export function eventId(forks: number, event: number): number {
  return forks * NUMBERS_PER_FORK + event;
}

/** The event's number, or null if the id is from another fork. 0 is the beginning in all of them. */
export function eventNumber(forks: number, id: number): number | null {
  const isOfThisFork = Math.floor(id / NUMBERS_PER_FORK) === forks;
  return isOfThisFork || id === 0 ? id % NUMBERS_PER_FORK : null;
}
