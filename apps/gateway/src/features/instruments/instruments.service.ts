import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { checkInstrumentChange, type InstrumentChange } from '#broker';
import { rollInstrument, type Day } from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem, THINGS } from '../../calls/problem.js';
import { pageOf, type PageQuery } from '../../http/paging.js';
import { DAY_TOTALS, type DayTotalsRow } from '../../store/market-tables.js';
import { Context } from '../../writer/context.js';
import { ExchangeLink } from '../../writer/exchange-link.js';
import { Flusher } from '../../writer/flusher.js';
import { MarketState, type State } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { planImport, type ImportPlan } from './import-plan.js';
import { Revision } from './revision.js';
import { INSTRUMENT_CHANGES, type ScheduledChange } from './scheduled-changes.js';

const ROOM_WAIT_MS = 2000;

function scheduledView({ id, effective, change }: ScheduledChange) {
  return { id: String(id), effective, change };
}

/** Reference data: what ops load, and what the end of each day makes of it. */
@Injectable()
export class Instruments {
  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly link: ExchangeLink,
    private readonly flusher: Flusher,
    private readonly context: Context,
  ) {}

  /** All or nothing. `answer` makes the body from the checked plan; `reword` is for refusals. */
  async import(
    call: Call,
    changes: readonly InstrumentChange[],
    dryRun: boolean,
    answer: (plan: ImportPlan) => object,
    reword = (problem: Problem) => problem,
  ): Promise<Answer> {
    const check = (sql: Sql, state: State) =>
      planImport(sql, state, changes).catch((error: unknown) => {
        throw error instanceof Problem ? reword(error) : error;
      });
    if (dryRun) {
      const plan = await check(this.database, await this.market.read());
      return { status: 200, body: answer(plan) };
    }
    const result = await this.writes.onMarket(call, async (transaction, state) => {
      const plan = await check(transaction, state);
      INSTRUMENT_CHANGES.insert(transaction, plan.scheduled);
      this.publish(transaction, state, plan.revision);
      return { status: 200, body: answer(plan) };
    });
    // The room that reads show is the exchange's. If that is down, the change is still ahead of
    // every later order on the link, so the import has succeeded all the same.
    await this.flusher.ask([], ROOM_WAIT_MS).catch(() => undefined);
    return result;
  }

  async scheduled({ limit, after = 0 }: PageQuery) {
    const rows = await this.database.manager.find(INSTRUMENT_CHANGES.entity, {
      where: { id: MoreThan(after) },
      order: { id: 'ASC' },
      take: limit + 1,
    });
    return pageOf(rows, limit, ({ id }) => id, scheduledView);
  }

  unschedule(call: Call, id: number): Promise<Answer> {
    return this.writes.inTransaction(call, 'SHARED', async ({ manager }) => {
      const change = await manager.findOneBy(INSTRUMENT_CHANGES.entity, { id });
      if (!change) throw Problem.notFound(THINGS.change, id);
      await manager.delete(INSTRUMENT_CHANGES.entity, { id });
      return { status: 200, body: scheduledView(change) };
    });
  }

  /** Rolls the references of a day that has ended, and applies the changes due on the next. */
  async roll(transaction: Transaction, state: State, ended: Day, next: Day): Promise<void> {
    const rows = await transaction.query<DayTotalsRow>(
      `SELECT ${DAY_TOTALS.columns} FROM day_totals WHERE day = $1`,
      [ended],
    );
    const totals = new Map(rows.map((row) => [row.symbol, row]));
    const revision = new Revision(state);
    for (const [symbol, instrument] of state.instruments) {
      revision.instruments.set(symbol, rollInstrument(instrument, totals.get(symbol)));
    }
    await this.applyDue(transaction, state, next, revision);
  }

  async applyDue(
    transaction: Transaction,
    state: State,
    day: Day,
    revision = new Revision(state),
  ): Promise<void> {
    const due = await transaction.query<ScheduledChange>(
      `WITH due AS (DELETE FROM instrument_changes WHERE effective <= $1 RETURNING *)
       SELECT * FROM due ORDER BY effective, id`,
      [day],
    );
    for (const { change } of due) {
      const fault = checkInstrumentChange(revision.instruments.get(change.symbol), change);
      if (fault) {
        const { symbol } = change;
        this.context.logger.warn(
          { symbol, cause: `${fault.field} ${fault.detail.en}` },
          'scheduled limits no longer fit; computed ones apply',
        );
      }
      revision.apply(fault ? { ...change, ceiling: null, floor: null } : change);
    }
    this.publish(transaction, state, revision);
  }

  private publish(transaction: Transaction, state: State, revision: Revision): void {
    const commands = revision.save(transaction);
    this.market.invalidate(transaction);
    this.link.send(transaction, state, commands);
  }
}
