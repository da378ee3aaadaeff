import { setTimeout as delay } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Problem } from '../../../calls/problem.js';
import { Batcher } from '../../../writer/batcher.js';
import type { State } from '../../../writer/market-state.js';

const PATIENCE_MS = 2000;

/** Takes the path that an order takes, through the queue of jobs and a commit on the batches' connection. */
@Injectable()
export class WriteProbe {
  /** `/readyz` needs no key, so its callers share one probe. */
  private underWay: Promise<State> | null = null;

  constructor(private readonly batcher: Batcher) {}

  async write(): Promise<State> {
    this.underWay ??= this.batcher
      .submit({ anyPhase: true, decide: ({ state }) => state })
      .finally(() => (this.underWay = null));
    const state = await Promise.race([this.underWay, delay(PATIENCE_MS, null, { ref: false })]);
    if (!state) throw Problem.unavailable('DATABASE');
    return state;
  }
}
