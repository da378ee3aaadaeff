import { Injectable } from '@nestjs/common';
import { release, sendIfOpen, settle } from '#broker';
import {
  boundaryTimesFor,
  CASH_TIMES,
  dayOf,
  END_OF_DAY,
  formatInstant,
  nextBoundary,
  nextClearingTime,
  SETTLEMENT_TIMES,
  sinceMidnight,
} from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import { Batcher } from '../core/batcher.js';
import { Context } from '../core/context.js';
import { ExchangeLink } from '../core/exchange-link.js';
import { Flusher } from '../core/flusher.js';
import { MarketState, type State } from '../core/market-state.js';
import { Sweeper } from '../core/sweeper.js';
import { CONTRACTS } from '../futures/checks.js';
import { Clearing, hasFuturesAccounts } from '../futures/clearing.js';
import { Instruments } from '../instruments/instruments.service.js';

/**
 * The next boundary that has work for us, and whether any order is live until then. The exchange
 * goes through the ones in between by itself, when it is next told the time.
 */
export async function nextStop(sql: Sql, state: State): Promise<{ at: number; idle: boolean }> {
  const { rulebook, boundary, reopeningEnds } = state;
  const live = await sql.query<{ symbol: string }>(
    'SELECT DISTINCT symbol FROM orders WHERE live AND NOT awaiting_release',
  );
  // A symbol that was listed after the state was read has orders only from then on.
  const listings = live.flatMap(({ symbol }) => rulebook.listings.get(symbol) ?? []);
  const scheduled = nextBoundary(rulebook.calendar, boundary, boundaryTimesFor(listings));
  const clears = await hasFuturesAccounts(sql);
  const clearing = clears ? nextClearingTime(rulebook.calendar, boundary) : Infinity;
  const at = Math.min(scheduled, clearing, ...reopeningEnds.filter((end) => end > boundary));
  return { at, idle: live.length === 0 };
}

/** The boundary that is due or, when several are, the first of them that has work. */
async function dueInstant(sql: Sql, state: State): Promise<number> {
  const { rulebook, clock } = state;
  if (clock < nextBoundary(rulebook.calendar, state.nextBoundary)) return state.nextBoundary;
  return Math.min((await nextStop(sql, state)).at, clock);
}

/** The orders that may be due to leave. The night's stock orders are not read for the futures' times. */
function waitingFor(time: number): string {
  if (CASH_TIMES.includes(time)) return 'ticket IS NOT NULL';
  return `ticket IS NOT NULL AND symbol IN (SELECT symbol FROM ${CONTRACTS})`;
}

/**
 * Processes each phase boundary once and in order. Every step can be repeated, so any gateway may
 * take part, and one that dies half-way leaves nothing that the next cannot finish.
 */
@Injectable()
export class Boundaries {
  private step: Promise<void> | null = null;
  private stopped = false;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly link: ExchangeLink,
    private readonly batcher: Batcher,
    private readonly sweeper: Sweeper,
    private readonly flusher: Flusher,
    private readonly instruments: Instruments,
    private readonly clearing: Clearing,
    private readonly context: Context,
  ) {}

  async catchUp(): Promise<void> {
    while (!this.stopped && !(await this.market.read()).isCurrent) {
      this.step ??= this.process().finally(() => (this.step = null));
      await this.step;
      this.batcher.resume();
    }
  }

  /** Moves the market to the boundary that is due, and tells the exchange. Null if none is. */
  async begin(transaction: Transaction): Promise<number | null> {
    const state = await this.market.lock(transaction, 'ALONE');
    if (state.isCurrent) return null;
    if (!state.boundaryDone) return state.boundary;
    const now = await dueInstant(transaction, state);
    transaction.send('UPDATE gateway_state SET boundary = $1, boundary_done = false', [now]);
    this.link.send(transaction, { ...state, now }, [], [{ do: 'TICK' }]);
    return now;
  }

  stop(): void {
    this.stopped = true;
  }

  private async process(): Promise<void> {
    const at = await this.database.transaction((transaction) => this.begin(transaction));
    if (at === null) return;
    const time = sinceMidnight(at);
    if (SETTLEMENT_TIMES.includes(time)) {
      await this.sweeper.positions(`unsettled::text <> '[]'`, settle);
    }
    if (time === END_OF_DAY) await this.freeLeftoverHolds(at);
    await this.clearing.pass(at);
    await this.sweeper.orders({ where: waitingFor(time), by: 'ticket' }, sendIfOpen);
    await this.end(at);
  }

  /** A hold goes only once the exchange has said how its order ended, so this waits for it. */
  private async freeLeftoverHolds(at: number): Promise<void> {
    await this.flusher.waitFor(({ time }) => time >= at);
    await this.sweeper.orders({ where: 'awaiting_release', by: 'id' }, (desk, order) => {
      if (order.day < desk.tradingDay.day) release(desk, [order]);
    });
  }

  private async end(at: number): Promise<void> {
    await this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'ALONE');
      if (state.boundaryDone || state.boundary !== at) return;
      transaction.send('UPDATE gateway_state SET boundary_done = true');
      if (sinceMidnight(at) !== END_OF_DAY) return;
      const next = state.rulebook.calendar.tradingDayAt(at).day;
      await this.instruments.roll(transaction, state, dayOf(at), next);
    });
    this.context.logger.debug({ at: formatInstant(at) }, 'boundary processed');
  }
}
