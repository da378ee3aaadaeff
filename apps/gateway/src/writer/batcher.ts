import { EventEmitter } from 'node:events';
import { Inject, Injectable } from '@nestjs/common';
import { openDesk } from '#broker';
import type { Receiver } from '#link';
import type { ReportBatch } from '#link/protocol';
import { Database, errorCode, isTransient, Loop, versionOf, type Transaction } from '#platform';
import { loadHoldings, reserveIds } from '../store/load.js';
import { Needs } from '../store/needs.js';
import { RecentRecords } from '../store/recent-records.js';
import { saveChanges, type EventRun } from '../store/save.js';
import type { Batch, Job } from './batch.js';
import { CallLog } from './call-log.js';
import { Context } from './context.js';
import { ExchangeLink } from './exchange-link.js';
import { JobQueue, type Waiter } from './job-queue.js';
import { LANE } from './lane.js';
import { MarketState } from './market-state.js';
import { applyDelivery, declareReportNeeds, type Delivery } from './reports.js';

/** Small enough that a burst makes several batches: one is in the database while another is answered. */
const BATCH_JOBS = 128;
/** With this many waiting after a commit, orders arrive faster than they are taken. */
const OVERLOAD_JOBS = 96;
const BATCH_REPORTS = 2000;
const HOUSEKEEPING_MS = 100;
const FAULT_RETRY_MS = 2000;
const DEADLOCK = '40P01';

interface BatcherEvents {
  committed: [events: EventRun[], deliveries: Delivery[]];
  boundaryDue: [];
}

/** After a lost connection nobody knows whether the commit happened, so nothing may be rerun. */
function isRolledBack(error: unknown): boolean {
  return !isTransient(error) || errorCode(error) === DEADLOCK;
}

function afterNextBatchStarts(action: () => void): void {
  setImmediate(() => setImmediate(action));
}

/**
 * The gateway's one writer of orders and money. Requests and reports that arrive while a
 * transaction is in flight share the next one; an idle gateway commits at once.
 */
@Injectable()
export class Batcher extends EventEmitter<BatcherEvents> {
  private readonly queue = new JobQueue();
  private readonly loop: Loop;
  private receivers: Receiver<ReportBatch>[] = [];
  /** For a shard whose next frame cannot be applied: when to try it again. */
  private readonly retryAt = new Map<number, number>();
  /** By connection: a new one may reach a standby, which gives the same versions to other writes. */
  private readonly recent = new WeakMap<object, RecentRecords>();
  private housekeeping: NodeJS.Timeout | undefined;

  constructor(
    @Inject(LANE) private readonly lane: Database,
    private readonly market: MarketState,
    private readonly link: ExchangeLink,
    private readonly context: Context,
  ) {
    super();
    this.setMaxListeners(0);
    const onError = (err: unknown) => context.logger.debug({ err }, 'batch failed');
    this.loop = new Loop(() => this.step(), onError);
  }

  get waiting(): number {
    return this.queue.size;
  }

  start(): void {
    this.receivers = this.link.listen(() => this.loop.wake());
    this.housekeeping = setInterval(() => {
      this.queue.expire();
      this.resume();
    }, HOUSEKEEPING_MS);
  }

  async stop(): Promise<void> {
    await this.loop.stop();
    clearInterval(this.housekeeping);
    await this.lane.close();
  }

  /** Resolves once the job's effects are committed. */
  submit<Result>(job: Job<Result>): Promise<Result> {
    const result = this.queue.add(job);
    this.loop.wake();
    return result;
  }

  /** Lets the jobs that waited for a boundary try again. */
  resume(): void {
    this.queue.unpark();
    this.loop.wake();
  }

  private async step(): Promise<void> {
    // If the database is away the jobs still go on, and get their own answer.
    const deliveries = await this.nextDeliveries().catch(() => []);
    const waiters = this.queue.take(BATCH_JOBS);
    if (this.queue.ready > 0) this.loop.wake();
    if (waiters.length === 0 && deliveries.length === 0) return;
    try {
      await this.commit(waiters, deliveries);
    } catch (error) {
      if (isRolledBack(error)) return this.commitSingly(waiters, deliveries);
      for (const waiter of waiters) waiter.reject(error);
    }
  }

  private async nextDeliveries(): Promise<Delivery[]> {
    const deliveries: Delivery[] = [];
    for (const [shard, receiver] of this.receivers.entries()) {
      if (performance.now() < (this.retryAt.get(shard) ?? 0)) continue;
      try {
        const frames = await receiver.next(BATCH_REPORTS / this.receivers.length);
        if (frames.length > 0) deliveries.push({ shard, frames });
      } catch (error) {
        if (isTransient(error)) throw error;
        await this.raiseAlarm(shard, 'The next report frame', error);
      }
    }
    return deliveries;
  }

  /** Finds the one that failed the batch, so that its neighbours still go through. */
  private async commitSingly(waiters: Waiter[], deliveries: Delivery[]): Promise<void> {
    for (const waiter of waiters) {
      await this.commit([waiter], []).catch((error: unknown) => waiter.reject(error));
    }
    for (const { shard, frames } of deliveries) {
      for (const frame of frames) {
        try {
          await this.commit([], [{ shard, frames: [frame] }]);
        } catch (error) {
          if (!isTransient(error)) await this.raiseAlarm(shard, `Report frame ${frame.seq}`, error);
          break;
        }
      }
    }
  }

  private async raiseAlarm(shard: number, frame: string, err: unknown): Promise<void> {
    this.retryAt.set(shard, performance.now() + FAULT_RETRY_MS);
    this.context.logger.error({ err, shard, frame }, 'a report frame cannot be applied');
    const cause = err instanceof Error ? err.message : String(err);
    await this.receivers[shard]?.reportFault(`${frame} cannot be applied: ${cause}`);
  }

  private async commit(waiters: Waiter[], offered: Delivery[]): Promise<void> {
    const results = new Map<Waiter, unknown>();
    const parked: Waiter[] = [];
    await this.lane.transaction(async (transaction) => {
      const recent = this.recentOn(transaction);
      const { batch, deliveries, version } = await this.load(transaction, recent, waiters, offered);
      for (const delivery of deliveries) applyDelivery(transaction, batch.desk, delivery);
      for (const waiter of waiters) {
        if (waiter.answered) continue;
        if (waiter.job.waitsForBoundary && !batch.state.isCurrent) parked.push(waiter);
        else results.set(waiter, waiter.job.decide(batch));
      }
      const changes = batch.desk.close();
      const events = saveChanges(transaction, changes);
      batch.calls.save(transaction);
      batch.frames = this.link.send(transaction, batch.state, changes.commands, batch.control);
      transaction.afterCommit(() => recent.keep(changes, version));
      transaction.afterCommit(() => this.emit('committed', events, deliveries));
    });
    if (this.queue.ready >= OVERLOAD_JOBS) this.link.linger();
    // The next batch sends its reads first, so that the database works while these are answered.
    afterNextBatchStarts(() => results.forEach((result, waiter) => waiter.resolve(result)));
    if (parked.length === 0) return;
    this.queue.park(parked);
    this.emit('boundaryDue');
  }

  private recentOn({ connection }: Transaction): RecentRecords {
    const recent = this.recent.get(connection) ?? new RecentRecords();
    this.recent.set(connection, recent);
    return recent;
  }

  /** The statements go out in this order, which is the order of the locks. */
  private async load(
    transaction: Transaction,
    recent: RecentRecords,
    waiters: Waiter[],
    offered: Delivery[],
  ) {
    const needs = new Needs();
    for (const delivery of offered) declareReportNeeds(delivery, needs);
    for (const { job } of waiters) job.needs(needs);
    const requests = waiters.flatMap(({ job }) => job.call ?? []);

    const locked = this.market.lock(transaction, 'SHARED');
    const claims = offered.map(async (it) =>
      this.receivers[it.shard]?.claim(transaction, it.frames),
    );
    const [state, claimed, holdings, calls, nextId, version] = await Promise.all([
      locked,
      Promise.all(claims),
      loadHoldings(transaction, needs, locked, 'LOCK', recent),
      CallLog.load(transaction, requests, 'WITH_RATES'),
      reserveIds(transaction, needs.ids),
      versionOf(transaction),
    ]);
    const desk = openDesk(state.rulebook, holdings, state.now, nextId);
    const batch: Batch = { transaction, state, desk, calls, control: [], frames: new Map() };
    return { batch, version, deliveries: offered.filter((_, index) => claimed[index]) };
  }
}
