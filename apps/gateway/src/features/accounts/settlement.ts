import { Injectable } from '@nestjs/common';
import { settle } from '#broker';
import { SETTLEMENT_TIMES, sinceMidnight } from '#market';
import type { BoundaryStep } from '../../day/step.js';
import { Sweeper } from '../../writer/sweeper.js';

/** Makes bought shares and sale proceeds usable when their day comes. */
@Injectable()
export class Settlement implements BoundaryStep {
  readonly stage = 'SETTLE';

  constructor(private readonly sweeper: Sweeper) {}

  async pass(at: number): Promise<void> {
    if (!SETTLEMENT_TIMES.includes(sinceMidnight(at))) return;
    await this.sweeper.positions(`unsettled::text <> '[]'`, settle);
  }
}
