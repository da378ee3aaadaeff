import { Inject, Injectable, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { boundaryTimesFor, END_OF_DAY, formatInstant, nextBoundary, sinceMidnight } from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import { Batcher } from '../writer/batcher.js';
import { Context } from '../writer/context.js';
import { ExchangeLink } from '../writer/exchange-link.js';
import { Flusher } from '../writer/flusher.js';
import { MarketState, type State } from '../writer/market-state.js';
import { STAGES, STEPS, type BoundaryStep } from './step.js';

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
  const own: number[] = [];
  for (const timetable of state.timetables) {
    if (await timetable.hasWork(sql)) own.push(timetable.next(rulebook.calendar, boundary));
  }
  const at = Math.min(scheduled, ...own, ...reopeningEnds.filter((end) => end > boundary));
  return { at, idle: live.length === 0 };
}

/** The boundary that is due or, when several are, the first of them that has work. */
async function dueInstant(sql: Sql, state: State): Promise<number> {
  const { rulebook, clock } = state;
  if (clock < nextBoundary(rulebook.calendar, state.nextBoundary)) return state.nextBoundary;
  return Math.min((await nextStop(sql, state)).at, clock);
}

/**
 * Processes each phase boundary once and in order. Every step can be repeated, so any gateway may
 * take part, and one that dies half-way leaves nothing that the next cannot finish.
 */
@Injectable()
export class Boundaries {
  private underWay: Promise<void> | null = null;
  private stopped = false;

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly link: ExchangeLink,
    private readonly batcher: Batcher,
    private readonly flusher: Flusher,
    private readonly modules: ModuleRef,
    @Inject(STEPS) private readonly stepTypes: Type<BoundaryStep>[],
    private readonly context: Context,
  ) {}

  async catchUp(): Promise<void> {
    while (!this.stopped && !(await this.market.read()).isCurrent) {
      this.underWay ??= this.process().finally(() => (this.underWay = null));
      await this.underWay;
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

  private get steps(): BoundaryStep[] {
    const steps = this.stepTypes.map((type) => this.modules.get(type, { strict: false }));
    return steps.sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
  }

  private async process(): Promise<void> {
    const at = await this.database.transaction((transaction) => this.begin(transaction));
    if (at === null) return;
    // A hold goes only once the exchange has said how its order ended.
    if (sinceMidnight(at) === END_OF_DAY) await this.flusher.waitFor(({ time }) => time >= at);
    for (const step of this.steps) await step.pass?.(at);
    await this.end(at);
  }

  private async end(at: number): Promise<void> {
    await this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'ALONE');
      if (state.boundaryDone || state.boundary !== at) return;
      transaction.send('UPDATE gateway_state SET boundary_done = true');
      for (const step of this.steps) await step.finish?.(transaction, state, at);
    });
    this.context.logger.debug({ at: formatInstant(at) }, 'boundary processed');
  }
}
