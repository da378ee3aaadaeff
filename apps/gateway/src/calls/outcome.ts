import { STATUS_CODES } from 'node:http';
import { explain, type Explanation, type Language, type Refusal, type Rulebook } from '#broker';

/** A refusal lists at most this many faults. */
export const MAX_FAULTS = 100;

/** A request that was not carried out, with every cause in the caller's language. */
export class Refused {
  constructor(
    readonly status: number,
    readonly violations: readonly Explanation[],
  ) {}

  static byRules(refusal: Refusal, rulebook: Rulebook, language: Language): Refused {
    return new Refused(422, explain(refusal, rulebook, language).slice(0, MAX_FAULTS));
  }

  get code(): string {
    return this.violations[0]?.code ?? 'INTERNAL_ERROR';
  }

  get detail(): string {
    const first = this.violations.slice(0, 5);
    return first.map(({ detail }) => detail).join(' ');
  }

  toJSON() {
    const { status, code, detail, violations } = this;
    return { title: STATUS_CODES[status], status, code, detail, violations };
  }
}

/** What a service gives for a write. */
export type Outcome<Result> = Result | Refused;

/** A write that waits for a second person gives its request for approval, which counts as 202. */
export function statusOf(outcome: object, ofSuccess: number): number {
  if (outcome instanceof Refused) return outcome.status;
  const waits = 'askedBy' in outcome && 'status' in outcome && outcome.status === 'PENDING';
  return waits ? 202 : ofSuccess;
}
