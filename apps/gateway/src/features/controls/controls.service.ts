import { Injectable } from '@nestjs/common';
import { cancelOrder, isFinal, Refusal } from '#broker';
import type { Answer, Call } from '../../calls/call.js';
import { ExchangeLink } from '../../writer/exchange-link.js';
import { MarketState } from '../../writer/market-state.js';
import { Sweeper } from '../../writer/sweeper.js';
import { Writes } from '../../writer/writes.js';
import type { KillSwitchBody } from './controls.schemas.js';

const OUR_OPEN_ORDERS = `live AND initiator AND NOT awaiting_release
  AND NOT (SELECT street FROM accounts WHERE accounts.account = orders.account)`;

/** The kill switch and the link's pause. */
@Injectable()
export class Controls {
  constructor(
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly link: ExchangeLink,
    private readonly sweeper: Sweeper,
  ) {}

  setPaused(call: Call, paused: boolean): Promise<Answer> {
    return this.writes.inTransaction(call, 'ALONE', async (transaction) => {
      transaction.send('UPDATE gateway_state SET paused = $1', [paused]);
      if (!paused) await this.link.sendKept(transaction);
      return { status: 200, body: { paused } };
    });
  }

  setKillSwitch(call: Call, body: KillSwitchBody): Promise<Answer> {
    if (!body.cancelOpen) return this.throwSwitch(call, body);
    // The switch takes effect, audited, before the first cancel; the counts are audited after the last.
    return this.writes.inSteps(call, async () => {
      const thrown = await this.throwSwitch({ ...call, idempotencyKey: null }, body);
      if (thrown.status !== 200) return thrown;
      return { status: 200, body: { ...thrown.body, ...(await this.cancelOpen()) } };
    });
  }

  private throwSwitch(call: Call, { engaged, reason }: KillSwitchBody): Promise<Answer> {
    return this.writes.inTransaction(call, 'ALONE', (transaction) => {
      const killSwitch = { engaged, reason };
      transaction.send('UPDATE gateway_state SET kill_switch = $1', [JSON.stringify(killSwitch)]);
      this.market.invalidate(transaction);
      return Promise.resolve({ status: 200, body: killSwitch });
    });
  }

  private async cancelOpen(): Promise<{ cancelled: number; notCancelled: number }> {
    const outcomes = await this.sweeper.orders(
      { where: OUR_OPEN_ORDERS, by: 'id', newIdsEach: 1 },
      (desk, order) => {
        if (isFinal(order) || order.pending === 'CANCEL') return 'ENDING';
        return cancelOrder(desk, order) instanceof Refusal ? 'REFUSED' : 'CANCELLED';
      },
    );
    return {
      cancelled: outcomes.get('CANCELLED') ?? 0,
      notCancelled: outcomes.get('REFUSED') ?? 0,
    };
  }
}
