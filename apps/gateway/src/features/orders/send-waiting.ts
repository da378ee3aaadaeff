import { Injectable } from '@nestjs/common';
import { sendIfOpen } from '#broker';
import { isInBreak } from '#market';
import type { BoundaryStep } from '../../day/step.js';
import { MarketState } from '../../writer/market-state.js';
import { Sweeper } from '../../writer/sweeper.js';

/** Sends on what waited at the broker, in order of arrival, when its phase opens. */
@Injectable()
export class SendWaiting implements BoundaryStep {
  readonly stage = 'SEND';

  constructor(
    private readonly market: MarketState,
    private readonly sweeper: Sweeper,
  ) {}

  async pass(at: number): Promise<void> {
    const { rulebook } = await this.market.read();
    const tradingDay = rulebook.calendar.tradingDayAt(at);
    // One market's opening need not read the night's orders for all the others.
    const open = [...rulebook.listings.values()].filter((it) => !isInBreak(it, tradingDay, at));
    if (open.length === 0) return;
    const where = 'ticket IS NOT NULL AND symbol = ANY($3)';
    const values = [open.map(({ symbol }) => symbol)];
    await this.sweeper.orders({ where, values, by: 'ticket' }, sendIfOpen);
  }
}
