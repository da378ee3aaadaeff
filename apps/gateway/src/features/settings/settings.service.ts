import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { auctionMoved, configureCommand, planSettings, type Settings } from '#broker';
import { Calendar, type TradingDay } from '#market';
import { Database, type Transaction } from '#platform';
import { Problem } from '../../calls/problem.js';
import { ExchangeLink } from '../../writer/exchange-link.js';
import { MarketState } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { Approvals } from '../approvals/approvals.service.js';
import { usingUp, type Deed, type Work } from '../approvals/deed.js';
import { looseningIn } from '../approvals/loosening.js';
import { Instruments } from '../instruments/instruments.service.js';

/** Between two trading days all live orders wait at the broker. Finished ones keep their date. */
async function moveWaitingOrders(
  transaction: Transaction,
  from: TradingDay,
  to: TradingDay,
): Promise<void> {
  const rows = await transaction.query<{ auction: string }>(
    'SELECT DISTINCT auction FROM live_orders WHERE day = $1 AND auction IS NOT NULL',
    [from.day],
  );
  const auctions = rows.map(({ auction }) => [auction, auctionMoved(auction, from, to)]);
  transaction.send(
    'UPDATE orders SET day = $2, auction = $3::json ->> auction WHERE day = $1 AND live',
    [from.day, to.day, JSON.stringify(Object.fromEntries(auctions))],
  );
  transaction.send('UPDATE accounts SET value_day = $2 WHERE value_day = $1', [from.day, to.day]);
}

@Injectable()
export class SettingsService implements OnApplicationBootstrap {
  readonly update;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly link: ExchangeLink,
    private readonly instruments: Instruments,
    approvals: Approvals,
  ) {
    this.update = approvals.guard('SETTINGS', (patch: Partial<Settings>) => this.plan(patch));
  }

  async read(): Promise<Settings> {
    return (await this.market.read()).rulebook.settings;
  }

  /** At start-up, so that a new exchange has the calendar before its first order. */
  onApplicationBootstrap(): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'SHARED');
      this.link.send(transaction, state, [configureCommand(state.rulebook.settings)]);
    });
  }

  private async plan(patch: Partial<Settings>): Promise<Deed> {
    const state = await this.market.read();
    const { fault } = planSettings(state, patch, state.clock);
    const problem = fault && Problem.invalid(fault.field, fault.detail);
    return {
      account: null,
      subject: JSON.stringify(patch),
      value: looseningIn(patch, state.rulebook.settings),
      rehearse: ({ language }) =>
        Promise.resolve(problem?.answer(language) ?? { status: 200, body: {} }),
      carryOut: (call, permit) => this.writes.onMarket(call, usingUp(permit, this.changing(patch))),
    };
  }

  private changing(patch: Partial<Settings>): Work {
    return async (transaction, state) => {
      const plan = planSettings(state, patch, state.clock);
      if (plan.fault) throw Problem.invalid(plan.fault.field, plan.fault.detail);
      const { settings } = plan;
      transaction.send('UPDATE gateway_state SET settings = $1', [JSON.stringify(settings)]);
      this.market.invalidate(transaction);
      this.link.send(transaction, state, [configureCommand(settings)]);
      if (patch.holidays) {
        const calendar = new Calendar(settings.holidays);
        const from = state.rulebook.calendar.tradingDayAt(state.now);
        const to = calendar.tradingDayAt(state.now);
        if (from.day !== to.day) await moveWaitingOrders(transaction, from, to);
        await this.instruments.follow(transaction, state, calendar);
        // A contract may have lost its last day, and then its waiting orders can only be rejected.
        transaction.send(`UPDATE gateway_state SET queue = 'SENDING'`);
      }
      return { status: 200, body: settings };
    };
  }
}
