import { Injectable } from '@nestjs/common';
import { release } from '#broker';
import { END_OF_DAY, sinceMidnight } from '#market';
import type { BoundaryStep } from '../../day/step.js';
import { Sweeper } from '../../writer/sweeper.js';

/** Frees, at the end of the day, the holds that staff did not release. */
@Injectable()
export class ReleaseLeftovers implements BoundaryStep {
  readonly stage = 'RELEASE';

  constructor(private readonly sweeper: Sweeper) {}

  async pass(at: number): Promise<void> {
    if (sinceMidnight(at) !== END_OF_DAY) return;
    await this.sweeper.orders({ where: 'awaiting_release', by: 'id' }, (desk, order) => {
      if (order.day < desk.tradingDay.day) release(desk, [order]);
    });
  }
}
