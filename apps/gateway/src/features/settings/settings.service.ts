import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { Settings } from '#broker';
import type { ConfigureCommand } from '#link/protocol';
import { BOUNDARY_TIMES, Calendar, midnightOf, type Day } from '#market';
import { Database, type Transaction } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem } from '../../calls/problem.js';
import { ExchangeLink } from '../../writer/exchange-link.js';
import { MarketState, type State } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { Instruments } from '../instruments/instruments.service.js';

function configure({
  holidays,
  maxQuantityHnx,
  maxQuantityUpcom,
  maxQuantityBond,
}: Settings): ConfigureCommand {
  return {
    do: 'CONFIGURE',
    holidays,
    sizeLimits: { maxQuantityHnx, maxQuantityUpcom, maxQuantityBond },
  };
}

function hasBegun(day: Day, { clock }: State): boolean {
  return midnightOf(day) + Math.min(...BOUNDARY_TIMES) <= clock;
}

/** Trades and settlements already depend on the days that have begun. */
function assertPastIsKept(state: State, calendar: Calendar): void {
  const { rulebook } = state;
  const days = [...rulebook.calendar.holidays, ...calendar.holidays];
  const changed = days.filter(
    (day) => rulebook.calendar.isTradingDay(day) !== calendar.isTradingDay(day),
  );
  const begun = changed.find((day) => hasBegun(day, state));
  if (!begun) return;
  throw Problem.invalid('holidays', {
    en: `${begun} has already begun, so it cannot be changed`,
    vi: `ngày ${begun} đã bắt đầu nên không thể thay đổi`,
  });
}

@Injectable()
export class SettingsService implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly link: ExchangeLink,
    private readonly instruments: Instruments,
  ) {}

  async read(): Promise<Settings> {
    return (await this.market.read()).rulebook.settings;
  }

  /** At start-up, so that a new exchange has the calendar before its first order. */
  onApplicationBootstrap(): Promise<void> {
    return this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'SHARED');
      this.link.send(transaction, state, [configure(state.rulebook.settings)]);
    });
  }

  update(call: Call, patch: Partial<Settings>): Promise<Answer> {
    return this.writes.onMarket(call, async (transaction, state) => {
      const settings = { ...state.rulebook.settings, ...patch };
      const past = state.rulebook.settings.holidays.filter((day) => hasBegun(day, state));
      // Holidays that have begun stay whether or not the new list repeats them.
      settings.holidays = [...new Set([...past, ...settings.holidays])].sort();
      const calendar = new Calendar(settings.holidays);
      assertPastIsKept(state, calendar);
      transaction.send('UPDATE gateway_state SET settings = $1', [JSON.stringify(settings)]);
      this.market.invalidate(transaction);
      this.link.send(transaction, state, [configure(settings)]);
      await this.followTradingDay(transaction, state, calendar);
      return { status: 200, body: settings };
    });
  }

  /** A holiday added or dropped overnight changes which day the waiting orders are for. */
  private async followTradingDay(
    transaction: Transaction,
    state: State,
    calendar: Calendar,
  ): Promise<void> {
    const before = state.rulebook.calendar.tradingDayAt(state.now).day;
    const after = calendar.tradingDayAt(state.now).day;
    if (before === after) return;
    transaction.send('UPDATE orders SET day = $2 WHERE day = $1', [before, after]);
    transaction.send('UPDATE accounts SET value_day = $2 WHERE value_day = $1', [before, after]);
    await this.instruments.applyDue(transaction, state, after);
  }
}
