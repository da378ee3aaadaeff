import type { Instrument } from '#market';
import type { Text } from '../refusals/language.js';
import { checkInstrumentChange, whyKindIsKept, type Underlyings } from './change-checks.js';
import type { FieldFault, InstrumentChange } from './change.js';
import type { Facts } from './facts.js';

/** What is wrong with a field; or, with no field, what stands in the way of a well-formed change. */
export type Objection = FieldFault | { field: null; detail: Text };

/** The checks that a change passes when it is loaded, and again on its day if it was dated. */
export function vet(
  current: Instrument | undefined,
  change: InstrumentChange,
  context: { facts: Facts; underlyings: Underlyings; later?: boolean },
): Objection | null {
  const { facts, underlyings, later } = context;
  const used = facts.used.has(change.symbol);
  const fault =
    checkInstrumentChange(current, change, { used, later }) ?? underlyings.check(change);
  if (fault) return fault;
  const detail = current && used ? whyKindIsKept(current, change) : null;
  return detail && { field: null, detail };
}
