import { Injectable } from '@nestjs/common';
import { Desk, openDesk } from '#broker';
import { Database, type Sql, type Transaction } from '#platform';
import type { Answer, Call } from '../calls/call.js';
import { Problem } from '../calls/problem.js';
import { loadHoldings, noIds } from '../store/load.js';
import { Needs } from '../store/needs.js';
import type { Batch } from './batch.js';
import { Batcher } from './batcher.js';
import { CallLog, isAnswerStored } from './call-log.js';
import { loadDuties } from './duty.js';
import { LinkMonitor } from './link-monitor.js';
import { MarketState, type State } from './market-state.js';

/** A write that is decided on a desk, in a batch with others. */
export interface DeskWrite {
  /** A new order, amend or deal, which rates and the backlog limit can refuse. A cancel never is. */
  addsRisk: boolean;
  /** For a write that does not depend on the phase, and need not wait for a boundary. */
  anyPhase?: true;
  needs(needs: Needs): void;
  /** May throw a `Problem`, but only before it has changed anything. */
  decide(desk: Desk): Decision;
}

/** An answer, and what to store with it beyond the desk's own changes. */
export interface Decision extends Answer {
  store?(transaction: Transaction): void;
}

/** A write on a desk that also depends on rows which a desk does not hold. */
export interface LookingWrite extends Pick<DeskWrite, 'anyPhase' | 'needs'> {
  /** Writes that change what each other look at must name the same one. */
  subject?: string;
  /** Reads under the accounts' locks, and gives what then decides. Only that may throw a `Problem`. */
  look(sql: Sql): Promise<(desk: Desk) => Decision>;
}

/** A 429 or 503 says nothing about the request, so it is neither stored nor audited. */
function isOutcome(error: unknown): error is Problem {
  return error instanceof Problem && error.status !== 429 && error.status < 500;
}

/** Every write goes through here, and so is idempotent and audited with its effects. */
@Injectable()
export class Writes {
  private readonly sequels: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly database: Database,
    private readonly batcher: Batcher,
    private readonly market: MarketState,
    private readonly monitor: LinkMonitor,
  ) {}

  onDesk(call: Call, write: DeskWrite): Promise<Answer> {
    return this.batcher.submit({
      call,
      addsRisk: write.addsRisk,
      waitsForBoundary: !write.anyPhase,
      needs: (needs) => write.needs(needs),
      decide: (batch) => this.decide(batch, call, write),
    });
  }

  afterLooking(call: Call, write: LookingWrite): Promise<Answer> {
    let decideOn: (desk: Desk) => Decision;
    return this.batcher.submit({
      call,
      subject: write.subject,
      waitsForBoundary: !write.anyPhase,
      needs: (needs) => {
        write.needs(needs);
        needs.also(async (sql) => void (decideOn = await write.look(sql)));
      },
      decide: (batch) => this.decide(batch, call, { addsRisk: false, decide: decideOn }),
    });
  }

  /** What a write would answer now. Nothing is changed, stored or audited. */
  async rehearse(call: Call, write: LookingWrite): Promise<Answer> {
    const decideOn = await write.look(this.database);
    return this.preview((needs) => write.needs(needs), decideOn).catch((error: unknown) => {
      if (!isOutcome(error)) throw error;
      return error.answer(call.language);
    });
  }

  /** A write in a transaction of its own. `ALONE` also keeps every batch out meanwhile. */
  async inTransaction(
    call: Call,
    lock: 'SHARED' | 'ALONE',
    work: (transaction: Transaction, state: State) => Promise<Answer>,
  ): Promise<Answer> {
    try {
      const answer = await this.database.transaction(async (transaction) => {
        const state = await this.market.lock(transaction, lock);
        if (call.idempotencyKey !== null) {
          // The same key sent twice at once: the second waits here, then finds the first's answer.
          const key = [call.caller.id % 2 ** 31, call.idempotencyKey];
          transaction.send('SELECT pg_advisory_xact_lock($1, hashtext($2))', key);
        }
        const calls = await CallLog.load(transaction, [call], 'NO_RATES');
        const repeat = this.answerAtOnce(call, calls, state);
        if (repeat) return repeat;
        const result = calls.note(call, await work(transaction, state), state);
        calls.save(transaction);
        return result;
      });
      // This gateway's own readers see the change at once; the others within a heartbeat.
      if (lock === 'ALONE') await this.market.read();
      return answer;
    } catch (error) {
      // A batch does not wait for the key's lock, so it may have stored its own answer first.
      const problem = isAnswerStored(error) ? Problem.keyReused() : error;
      if (!isOutcome(problem)) throw problem;
      return this.record(call, problem.answer(call.language));
    }
  }

  /** A change to what all accounts share. It waits for a boundary, which may be changing that too. */
  async onMarket(
    call: Call,
    work: (transaction: Transaction, state: State) => Promise<Answer>,
  ): Promise<Answer> {
    await this.batcher.submit({
      waitsForBoundary: true,
      needs: () => undefined,
      decide: () => null,
    });
    const answer = await this.inTransaction(call, 'ALONE', (transaction, state) => {
      if (!state.boundaryDone) throw Problem.unavailable('TIMEOUT');
      return work(transaction, state);
    });
    await Promise.allSettled(this.sequels.map((sequel) => sequel()));
    return answer;
  }

  /** Work that such a change calls for. Its answer waits for it, but the work must also finish by itself if it fails. */
  afterMarketChange(sequel: () => Promise<unknown>): void {
    this.sequels.push(sequel);
  }

  /** A write of many transactions that is harmless to repeat, such as moving the clock. */
  async inSteps(call: Call, work: () => Promise<Answer>): Promise<Answer> {
    const calls = await CallLog.load(this.database, [call], 'NO_RATES');
    const repeat = this.answerAtOnce(call, calls, await this.market.read());
    if (repeat) return repeat;
    const answer = await work().catch((error: unknown) => {
      if (!isOutcome(error)) throw error;
      return error.answer(call.language);
    });
    return this.record(call, answer);
  }

  /** Audits and stores an answer that was reached elsewhere. */
  record(call: Call, answer: Answer): Promise<Answer> {
    const decide = () => answer;
    return this.onDesk(call, { addsRisk: false, anyPhase: true, needs: () => undefined, decide });
  }

  /** Before an account is read: does to it whatever the last boundary's sweep has not got to yet. */
  async bringUpToDate(account: string, { duties }: State): Promise<void> {
    if (duties.length === 0) return;
    await this.batcher.submit({
      waitsForBoundary: false,
      needs: (needs) => needs.account(account),
      decide: () => null,
    });
  }

  /** Looks at a desk without locking or changing anything. */
  preview<Result>(declare: (needs: Needs) => void, look: (desk: Desk) => Result): Promise<Result> {
    const needs = new Needs();
    declare(needs);
    return this.database.transaction(async (snapshot) => {
      const reading = this.market.readOn(snapshot);
      const holdings = await loadHoldings(snapshot, needs, reading, undefined);
      const { rulebook, now, duties } = await reading;
      await loadDuties(snapshot, duties, holdings);
      const desk = openDesk(rulebook, holdings, now, noIds);
      for (const duty of duties) duty.apply(desk);
      return look(desk);
    }, 'SNAPSHOT');
  }

  private answerAtOnce(call: Call, calls: CallLog, state: State): Answer | null {
    if (state.revokedKeys.has(call.caller.id))
      return Problem.unauthenticated().answer(call.language);
    return calls.repeat(call);
  }

  private decide(
    { calls, state, desk, transaction }: Batch,
    call: Call,
    write: Omit<DeskWrite, 'needs'>,
  ): Answer {
    const repeat = this.answerAtOnce(call, calls, state);
    if (repeat) return repeat;
    if (write.addsRisk && this.monitor.backlog >= state.rulebook.settings.maxBacklog) {
      return Problem.unavailable('BACKLOG').answer(call.language);
    }
    if (write.addsRisk && !calls.takeToken(call.caller, state.wall)) {
      return Problem.rateLimited(call.caller.ordersPerSecond ?? 0).answer(call.language);
    }
    try {
      const decision = write.decide(desk);
      decision.store?.(transaction);
      return calls.note(call, decision, state);
    } catch (error) {
      if (!isOutcome(error)) throw error;
      return calls.note(call, error.answer(call.language), state);
    }
  }
}
