import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  endDayOfActions,
  followCalendarWithActions,
  Revision,
  stuckWarrants,
  type ActionPlan,
  type ActionTerms,
  type CorporateAction,
} from '#broker';
import type { DayTotals } from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import type { Answer, Call } from '../../calls/call.js';
import { Problem } from '../../calls/problem.js';
import { Boundaries } from '../../day/boundaries.js';
import { clearIncidents } from '../../store/incidents.js';
import { MarketState, type State } from '../../writer/market-state.js';
import { Writes } from '../../writer/writes.js';
import { factsForLoad } from '../instruments/facts.js';
import { Instruments, type Reviser } from '../instruments/instruments.service.js';
import { openPlan, unheldAmong } from './facts.js';
import { ACTIONS } from './tables.js';

/** A write by ops, worked out on a plan. */
export interface PlannedWrite {
  dryRun: boolean;
  /** The terms that it will put in the plan, and any other symbols that it concerns. */
  concerns(sql: Sql): Promise<{ entering: ActionTerms[]; symbols: string[] }>;
  /** May throw a `Problem`, and then nothing is stored. */
  decide(plan: ActionPlan, sql: Sql): Answer | Promise<Answer>;
}

/** Another feature's part in an action, in the transaction that applies it. */
type Follower = (transaction: Transaction, state: State, changed: CorporateAction[]) => void;

/** Stores what plans make of the actions and the instruments: at the end of a day, or for ops. */
@Injectable()
export class Planner implements Reviser, OnModuleInit {
  private readonly followers: Follower[] = [];

  constructor(
    private readonly database: Database,
    private readonly market: MarketState,
    private readonly writes: Writes,
    private readonly boundaries: Boundaries,
    private readonly instruments: Instruments,
  ) {}

  onModuleInit(): void {
    this.instruments.addReviser(this);
  }

  addFollower(follower: Follower): void {
    this.followers.push(follower);
  }

  async endDay(
    transaction: Transaction,
    state: State,
    revision: Revision,
    totals: ReadonlyMap<string, DayTotals>,
  ): Promise<void> {
    const plan = await openPlan(transaction, state, revision, state.boundary);
    endDayOfActions(plan, totals, await unheldAmong(transaction, stuckWarrants(plan)));
    this.store(transaction, state, plan);
  }

  async followCalendar(transaction: Transaction, state: State, revision: Revision): Promise<void> {
    const plan = await openPlan(transaction, state, revision, this.boundaries.extraInstant(state));
    const obstacle = followCalendarWithActions(plan);
    if (obstacle) throw Problem.invalid('holidays', obstacle);
    this.store(transaction, state, plan);
    if (plan.needsSweep) this.boundaries.beginExtra(transaction, state);
  }

  async write(call: Call, write: PlannedWrite): Promise<Answer> {
    if (write.dryRun) {
      const plan = await this.planFor(this.database, await this.market.read(), write);
      return write.decide(plan, this.database);
    }
    const attempt = () =>
      this.writes.onMarket(call, async (transaction, state) => {
        const plan = await this.planFor(transaction, state, write);
        const answer = await write.decide(plan, transaction);
        this.store(transaction, state, plan);
        this.instruments.publish(transaction, state, plan.revision);
        if (plan.needsSweep) this.boundaries.beginExtra(transaction, state);
        return answer;
      });
    return attempt().catch(async (error: unknown) => {
      if (!(error instanceof Problem) || error.faults[0]?.facts?.cause !== 'BOUNDARY') throw error;
      // The accounts' part has to follow the sweep that is under way.
      await this.boundaries.catchUp();
      return attempt();
    });
  }

  private async planFor(sql: Sql, state: State, write: PlannedWrite): Promise<ActionPlan> {
    const { entering, symbols } = await write.concerns(sql);
    const named = [...symbols, ...entering.flatMap((it) => [it.symbol, it.rename ?? it.symbol])];
    const facts = await factsForLoad(
      sql,
      state,
      [...new Set(named)].map((symbol) => ({ symbol })),
    );
    const at = this.boundaries.extraInstant(state);
    return openPlan(sql, state, new Revision(state, facts), at, entering);
  }

  private store(transaction: Transaction, state: State, { changed, revision }: ActionPlan): void {
    ACTIONS.upsert(transaction, [...changed.values()]);
    for (const follow of this.followers) follow(transaction, state, [...changed.values()]);
    const expired = revision.changedInstruments().filter((it) => it.expired);
    const before = revision.catalogue.instruments;
    const mended = expired.map(({ symbol }) => symbol).filter((it) => !before.get(it)?.expired);
    if (mended.length > 0) clearIncidents(transaction, mended);
  }
}
