import type { ApiKey } from '../../../store/access-tables.js';

type Caller = Pick<ApiKey, 'id' | 'subject' | 'madeBy' | 'person'>;

/**
 * A caller's person, after the root key that issued that person's first key, if one did. A subject
 * of the sign-in is one person in whatever role it comes.
 */
function personOf({ id, subject, person }: Caller): string[] {
  return person ?? [subject === null ? `key ${id}` : `subject ${subject}`];
}

/**
 * A key counts as its maker. But a firm has to give its people their keys somehow, so while nothing
 * needs approval, each key that a root key makes is a person of its own.
 */
export function personOfNewKey(id: number, maker: Caller, approvalsAreOn: boolean): string[] {
  const isRoot = maker.madeBy === null && maker.subject === null;
  return isRoot && !approvalsAreOn ? [...personOf(maker), `key ${id}`] : personOf(maker);
}

/** A root key has seen the keys that it issued, so it is no second person to any of them. */
export function isSamePerson(one: Caller, other: Caller): boolean {
  const others = personOf(other);
  return personOf(one).every((name, at) => name === (others[at] ?? name));
}
