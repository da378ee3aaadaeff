import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  endDayOfActions,
  followCalendarWithActions,
  isPast,
  Revision,
  stuckWarrants,
  type ActionChange,
  type ActionPlan,
  type ActionTerms,
  type CorporateAction,
} from '#broker';
import type { DayTotals } from '#market';
import { Database, type Sql, type Transaction } from '#platform';
import type { Call } from '../../../calls/call.js';
import type { Outcome } from '../../../calls/outcome.js';
import { Problem } from '../../../calls/problem.js';
import { Boundaries } from '../../../day/boundaries.js';
import { clearIncidents } from '../../../store/incidents.js';
import { MarketState, type State } from '../../../writer/market-state.js';
import { Writes } from '../../../writer/writes.js';
import { factsForLoad } from '../instruments/facts.js';
import { Instruments, type Reviser } from '../instruments/instruments.service.js';
import { openPlan, unheldAmong } from './facts.js';
import { ACTIONS, IS_OPEN } from './tables.js';

/** A write by ops, worked out on a plan. */
export interface PlannedWrite<Result> {
  dryRun: boolean;
  /** The terms that it will put in the plan, and any other symbols that it concerns. */
  concerns(sql: Sql): Promise<{ entering: ActionTerms[]; symbols: string[] }>;
  /** May throw a `Problem`, and then nothing is stored. */
  decide(plan: ActionPlan, sql: Sql): Result | Promise<Result>;
}

/** Another feature's part in an action, in the transaction that applies it. */
type Follower = (transaction: Transaction, state: State, changes: ActionChange[]) => void;

/** The action whose holders' books a plan corrects. */
export function correctedIn({ changed, facts }: ActionPlan): CorporateAction | undefined {
  const stored = new Map(facts.open.map((it) => [it.id, it.correction?.at]));
  return [...changed.values()].find(
    (it) => it.correction && it.correction.at !== stored.get(it.id),
  );
}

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

  /** What a write would give and do now. Nothing is stored. */
  async tryOut<Result>(write: Omit<PlannedWrite<Result>, 'dryRun'>) {
    const plan = await this.planFor(this.database, await this.market.read(), write);
    return { plan, result: await write.decide(plan, this.database) };
  }

  async write<Result extends object>(
    call: Call,
    write: PlannedWrite<Result>,
  ): Promise<Outcome<Result>> {
    if (write.dryRun) return (await this.tryOut(write)).result;
    let corrects = false;
    const attempt = () =>
      this.writes.alone(call, 'MARKET', async (transaction, state) => {
        const plan = await this.planFor(transaction, state, write);
        const answer = await write.decide(plan, transaction);
        this.store(transaction, state, plan);
        this.instruments.publish(transaction, state, plan.revision);
        if (plan.needsSweep) this.boundaries.beginExtra(transaction, state);
        corrects = correctedIn(plan) !== undefined;
        return answer;
      });
    const answer = await attempt().catch(async (error: unknown) => {
      if (!(error instanceof Problem) || error.faults[0]?.facts?.cause !== 'BOUNDARY') throw error;
      // The accounts' part has to follow the sweep that is under way.
      await this.boundaries.catchUp();
      return attempt();
    });
    // No batch restates a holder on its way, so the answer waits for the sweep.
    // If that is cut short, the correction still stands, and the gateway finishes it by itself.
    if (corrects) await this.boundaries.catchUp().catch(() => undefined);
    return answer;
  }

  private async planFor(
    sql: Sql,
    state: State,
    write: Pick<PlannedWrite<unknown>, 'concerns'>,
  ): Promise<ActionPlan> {
    const { entering, symbols } = await write.concerns(sql);
    const named = [...symbols, ...entering.flatMap((it) => [it.symbol, it.rename ?? it.symbol])];
    const facts = await factsForLoad(
      sql,
      state,
      [...new Set(named)].map((symbol) => ({ symbol })),
    );
    const at = this.boundaries.extraInstant(state);
    const finished = await sql.query<CorporateAction>(
      `SELECT ${ACTIONS.columns} FROM corporate_actions
       WHERE (symbol = ANY($1) OR rename = ANY($1)) AND status = 'APPLIED' AND NOT ${IS_OPEN}`,
      [named],
    );
    return openPlan(sql, state, new Revision(state, facts), at, entering, finished);
  }

  private store(transaction: Transaction, state: State, plan: ActionPlan): void {
    const { changed, revision, facts } = plan;
    ACTIONS.upsert(transaction, [...changed.values()]);
    // Once an ex-date has come, a change to its action reaches only the holders' books.
    const ahead = new Set(facts.open.filter((it) => !isPast(it, plan.when)).map(({ id }) => id));
    const followed = [...changed.values()].filter(
      (it) => ahead.has(it.id) || !isPast(it, plan.when) || it.appliedAt === facts.at,
    );
    const stored = new Map(facts.open.map((it) => [it.id, it]));
    const changes = followed.map((it): ActionChange => [stored.get(it.id), it]);
    for (const follow of this.followers) follow(transaction, state, changes);
    const expired = revision.changedInstruments().filter((it) => it.expired);
    const before = revision.catalogue.instruments;
    const mended = expired.map(({ symbol }) => symbol).filter((it) => !before.get(it)?.expired);
    if (mended.length > 0) clearIncidents(transaction, mended);
  }
}
