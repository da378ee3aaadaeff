import type { Worth } from './guarded.js';
import type { Settings } from '#broker';

/** A change of settings that lets more through without approval is worth all that it would let through. */
export function looseningIn({ approvalAbove: wanted }: Partial<Settings>, now: Settings): Worth {
  const isLooser = wanted === null || (wanted ?? 0) > (now.approvalAbove ?? Infinity);
  return isLooser ? () => wanted ?? Number.MAX_SAFE_INTEGER : null;
}
