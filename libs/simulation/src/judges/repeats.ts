import type { Listing } from '#market';
import { demandEqual } from '../breach.js';

export type Terms = Pick<Listing, 'symbol' | 'venue' | 'kind' | 'status' | 'reference'> & {
  foreignRoom: number | null;
};

function essenceOf({ venue, kind, status, reference, foreignRoom }: Terms) {
  return { venue, kind, status, reference, foreignRoom };
}

/** The same file, loaded again, undoes nothing that has happened since. */
export function demandSameTerms(keeps: string[], before: Terms[], after: Terms[]): void {
  for (const symbol of keeps) {
    const termsIn = (all: Terms[]) => all.filter((it) => it.symbol === symbol).map(essenceOf);
    demandEqual(`${symbol} after the same file again`, termsIn(after), termsIn(before));
  }
}
