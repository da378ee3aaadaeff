import type { Desk } from '#broker';
import type { Command } from '#link/protocol';
import type { Transaction } from '#platform';
import type { Call } from '../calls/call.js';
import type { Needs } from '../store/needs.js';
import type { CallLog } from './call-log.js';
import type { FrameNumbers } from './exchange-link.js';
import type { State } from './market-state.js';

/** One transaction's worth of work, loaded and ready to be decided. */
export interface Batch {
  transaction: Transaction;
  state: State;
  desk: Desk;
  calls: CallLog;
  /** Commands for the exchange besides those of the desk. */
  control: Command[];
  /** Set once the batch is committed. */
  frames: FrameNumbers;
}

/** A request, or a piece of the gateway's own work, that shares a transaction with others. */
export interface Job<Result> {
  call?: Call;
  /** Whether it is turned away first when too many wait, which keeps room for cancels. */
  addsRisk?: boolean;
  /** Whether it waits while a phase boundary is being processed. */
  waitsForBoundary: boolean;
  needs(needs: Needs): void;
  /** Two jobs of one subject never share a batch, since each has to see what the other stored. */
  subject?: string;
  /** Runs in memory. It may be run again on fresh records if the batch fails. */
  decide(batch: Batch): Result;
}
