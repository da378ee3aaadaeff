import { Inject, Injectable, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import type { Command } from '#link/protocol';
import { boundaryTimesFor, END_OF_DAY, formatInstant, nextBoundary, sinceMidnight } from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import { Problem } from '../calls/problem.js';
import { Batcher } from '../writer/batcher.js';
import { Context } from '../writer/context.js';
import { ExchangeLink } from '../writer/exchange-link.js';
import { Flusher } from '../writer/flusher.js';
import { MarketState, type State } from '../writer/market-state.js';
import { SLICE_ROWS } from '../writer/slices.js';
import { Sweeper } from '../writer/sweeper.js';
import { Queue, SENDING } from './queue.js';
import { STEPS, type BoundaryStep } from './step.js';

/**
 * The next boundary that has work for us, and whether any order is live until then. The exchange
 * goes through the ones in between by itself, when it is next told the time.
 */
export async function nextStop(sql: Sql, state: State): Promise<{ at: number; idle: boolean }> {
  const { rulebook, boundary, reopeningEnds } = state;
  const live = await sql.query<{ symbol: string }>('SELECT DISTINCT symbol FROM live_keys');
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
    private readonly queue: Queue,
    private readonly sweeper: Sweeper,
    private readonly modules: ModuleRef,
    @Inject(STEPS) private readonly stepTypes: Type<BoundaryStep>[],
    private readonly context: Context,
  ) {}

  /** Returns when no boundary is due and the last one's work is all done. */
  async catchUp(): Promise<void> {
    while (!this.stopped) {
      const state = await this.market.read();
      if (!state.hasWork) return;
      this.underWay ??= this.advance(state).finally(() => (this.underWay = null));
      await this.underWay;
      this.batcher.resume();
    }
  }

  /** Moves the market to the boundary that is due, if the last one is finished, and tells the exchange. */
  async begin(transaction: Transaction): Promise<void> {
    const state = await this.market.lock(transaction, 'ALONE');
    const { boundaryDone, queue, accountsSwept, isCurrent } = state;
    if (isCurrent || !boundaryDone || queue !== 'SENT' || !accountsSwept) return;
    const now = await dueInstant(transaction, state);
    const endsDay = sinceMidnight(now) === END_OF_DAY;
    transaction.send(
      `UPDATE gateway_state SET boundary = $1, boundary_done = $2, accounts_swept = false,
         queue = CASE WHEN EXISTS (SELECT FROM waiting_keys) THEN 'SENDING' ELSE 'SENT' END`,
      [now, !endsDay],
    );
    const pace: Command[] = endsDay ? [] : [{ do: 'PACE', orders: SLICE_ROWS }];
    this.link.send(transaction, { now }, [...pace, { do: 'TICK' }]);
  }

  /**
   * The instant of a boundary for duties that arise between two bells. It is later than the last
   * one even if the clock stands still, so that a sweep of that cannot be taken for this one's.
   */
  extraInstant({ now, boundary }: State): number {
    return Math.max(now, boundary + 1);
  }

  /** Begins that boundary, in a transaction that has the market to itself. */
  beginExtra(transaction: Transaction, state: State): void {
    const now = this.extraInstant(state);
    if (state.hasWork || now >= state.nextBoundary) throw Problem.unavailable('BOUNDARY');
    transaction.send('UPDATE gateway_state SET boundary = $1, accounts_swept = false', [now]);
    this.link.send(transaction, { now }, [{ do: 'TICK' }]);
    transaction.afterCommit(() => this.batcher.emit('boundaryDue'));
  }

  stop(): void {
    this.stopped = true;
  }

  private get steps(): BoundaryStep[] {
    return this.stepTypes.map((type) => this.modules.get(type, { strict: false }));
  }

  /** Does the next part of the work. */
  private async advance(state: State): Promise<void> {
    if (!state.boundaryDone) return this.endDay(state.boundary);
    if (state.queue !== 'SENT') return this.queue.advance(state);
    if (!state.accountsSwept) return this.sweep(state);
    return this.database.transaction((transaction) => this.begin(transaction));
  }

  /** Requests wait for this, as they are for a day whose references depend on today's trades. */
  private async endDay(at: number): Promise<void> {
    await this.flusher.waitFor(({ time }) => time >= at);
    await this.database.transaction(async (transaction) => {
      const state = await this.market.lock(transaction, 'ALONE');
      if (state.boundaryDone || state.boundary !== at) return;
      transaction.send('UPDATE gateway_state SET boundary_done = true');
      for (const step of this.steps) await step.endDay?.(transaction, state, at);
    });
  }

  private async sweep({ boundary: at, duties, history }: State): Promise<void> {
    for (const { name, concerns } of duties)
      await this.sweeper.accounts({ work: name, at }, concerns);
    for (const step of this.steps) await step.follow?.(at);
    // Work that failed at an earlier boundary, and not again at this one, has now been done.
    await this.database.query(
      `WITH mended AS (DELETE FROM incidents WHERE work = ANY($2) AND at < $1)
       UPDATE gateway_state SET accounts_swept = true
       WHERE boundary = $1 AND EXISTS (SELECT FROM history WHERE id = $3)`,
      [at, [SENDING, ...duties.map(({ name }) => name)], history],
    );
    this.context.logger.debug({ at: formatInstant(at) }, 'boundary processed');
  }
}
