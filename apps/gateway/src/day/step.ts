import type { Transaction } from '#platform';
import type { State } from '../writer/market-state.js';

/** What happens at a boundary, in this order: money arrives before waiting orders are checked. */
export const STAGES = ['SETTLE', 'RELEASE', 'CLEAR', 'SEND', 'ROLL'] as const;

/**
 * A feature's work at the boundaries. It is called at every one, and does nothing at those that do
 * not concern it. At the end of the day the exchange has reported all that happened before it.
 */
export interface BoundaryStep {
  readonly stage: (typeof STAGES)[number];
  /** It must be harmless to repeat: another gateway may be doing the same, or have died half-way. */
  pass?(at: number): Promise<void>;
  /** Runs once, in the transaction that ends the boundary, which has the market to itself. */
  finish?(transaction: Transaction, state: State, at: number): Promise<void>;
}

export const STEPS = Symbol('BoundarySteps');
