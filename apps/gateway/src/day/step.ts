import type { Transaction } from '#platform';
import type { State } from '../writer/market-state.js';

/** A feature's work at a boundary, other than its duty to each account. */
export interface BoundaryStep {
  /**
   * Runs once, when the exchange has reported the whole day, in a transaction that has the market to
   * itself. Requests wait for it, so it must not grow with the broker.
   */
  endDay?(transaction: Transaction, state: State, at: number): Promise<void>;
  /** Runs at every boundary, beside requests and after the duties. Another gateway may be doing the same, or have died half-way. */
  follow?(at: number): Promise<void>;
}

export const STEPS = Symbol('BoundarySteps');
