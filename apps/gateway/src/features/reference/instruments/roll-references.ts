import { Injectable } from '@nestjs/common';
import { dayOf } from '#market';
import type { Transaction } from '#platform';
import type { BoundaryStep } from '../../../day/step.js';
import type { State } from '../../../writer/market-state.js';
import { Instruments } from './instruments.service.js';

/** Gives the next trading day its references, and the changes that were scheduled for it. */
@Injectable()
export class RollReferences implements BoundaryStep {
  constructor(private readonly instruments: Instruments) {}

  async endDay(transaction: Transaction, state: State, at: number): Promise<void> {
    await this.instruments.roll(transaction, state, dayOf(at));
  }
}
