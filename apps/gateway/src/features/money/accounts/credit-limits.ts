import type { Worth } from '../../access/approvals/guarded.js';
import type { Facilities } from '#broker';

type Granted = Partial<Facilities> | null | undefined;

const LIMITS = ['marginLimit', 'unfundedLimit'] as const;

/** The limits that are raised, each counted whole, so that small steps cannot add up to a large one. */
export function raisedLimits(wanted: Granted, held?: Granted): number {
  const raised = LIMITS.filter((name) => (wanted?.[name] ?? 0) > (held?.[name] ?? 0));
  return raised.reduce((sum, name) => sum + (wanted?.[name] ?? 0), 0);
}

export function valueOfGrant(wanted: Granted, held?: Granted): Worth {
  const value = raisedLimits(wanted, held);
  return value > 0 ? () => value : null;
}
