import { Injectable, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { isTransient, Loop, type Transaction } from '#platform';
import { Problem } from '../../../calls/problem.js';
import { Context } from '../../../writer/context.js';
import { Lanes } from '../../../writer/lane.js';
import { MarketState } from '../../../writer/market-state.js';
import { check } from './checking.js';
import {
  IMPORT_COLUMNS,
  lockImport,
  refuse,
  saveImport,
  turnTo,
  type Import,
  type Pass,
  type Slice,
} from './import.js';
import { open } from './opening.js';
import { clearSome } from './staged-rows.js';
import { checkUndo, restore, undo, withdraw } from './undoing.js';

const LOOK_EVERY_MS = 2000;
/** The file is only at the gateway that took it, which shows that it is alive more often than this. */
const READER_LOST_MS = 30_000;
const HAS_WORK = `has_work AND (status <> 'READING' OR touched_at < wall_ms() - ${READER_LOST_MS})`;

const PASS_WORK: Record<Pass, (slice: Slice) => Promise<void>> = {
  CHECKING: check,
  OPENING: open,
  CHECKING_UNDO: checkUndo,
  WITHDRAWING: withdraw,
  RESTORING: restore,
  UNDOING: undo,
};

export const INTERRUPTED = Problem.of(503, 'UNAVAILABLE', {
  en: 'The import was interrupted before it opened any account. Send the file again.',
  vi: 'Lần nhập bị gián đoạn khi chưa mở tài khoản nào. Hãy gửi lại tệp.',
});

const FAILED = Problem.of(500, 'INTERNAL_ERROR', {
  en: "The import failed. The gateway's log has the cause.",
  vi: 'Lần nhập bị lỗi. Nguyên nhân có trong nhật ký của cổng lệnh.',
});

async function work(slice: Slice): Promise<void> {
  const { transaction, job } = slice;
  if (job.status === 'READING') refuse(job, INTERRUPTED);
  else if (job.status in PASS_WORK) await PASS_WORK[job.status as Pass](slice);
  else await clearSome(transaction, job);
  saveImport(transaction, job);
}

/** A slice that can never succeed takes its import back, so that nothing stays half done. */
async function giveUp(transaction: Transaction, failed: Import, problem: Problem): Promise<void> {
  const job = await lockImport(transaction, failed.id);
  if (!job) return;
  if (job.status === 'CHECKING') refuse(job, problem);
  else if (job.status === 'OPENING') {
    job.refusal = { status: problem.status, faults: problem.faults };
    job.undo = { actor: job.actor, action: job.action };
    turnTo(job, 'CHECKING_UNDO');
  }
  // Any other pass is tried again, after the other imports have had their turn.
  saveImport(transaction, job);
}

/**
 * Takes every import forward, one slice to a transaction. All that an import has got to is in its
 * row, so any gateway may do the next slice, after a crash too.
 */
@Injectable()
export class ImportRunner implements OnApplicationBootstrap, OnModuleDestroy {
  /** The imports whose files this gateway has. */
  readonly reading = new Set<number>();
  isStopping = false;
  private loop: Loop | null = null;
  private failing = false;

  constructor(
    private readonly lanes: Lanes,
    private readonly market: MarketState,
    private readonly context: Context,
  ) {}

  onApplicationBootstrap(): void {
    const warn = (err: unknown) => {
      if (!this.failing) this.context.logger.warn({ err }, 'an import could not go on');
      this.failing = true;
    };
    this.loop = new Loop(() => this.step(), warn, LOOK_EVERY_MS);
  }

  async onModuleDestroy(): Promise<void> {
    this.isStopping = true;
    await this.loop?.stop();
  }

  wake(): void {
    this.loop?.wake();
  }

  private async step(): Promise<void> {
    const { aside } = this.lanes;
    if (this.reading.size > 0) {
      await aside.query('UPDATE imports SET touched_at = wall_ms() WHERE id = ANY($1)', [
        [...this.reading],
      ]);
    }
    const waiting = await aside.query(`SELECT FROM imports WHERE ${HAS_WORK} LIMIT 1`);
    if (waiting.length > 0 && (await this.slice())) this.wake();
    this.failing = false;
  }

  /** Imports take turns, so a small one never waits for a large one. */
  private async slice(): Promise<boolean> {
    let taken: Import | undefined;
    try {
      await this.lanes.aside.transaction(async (transaction) => {
        const [state, [job]] = await Promise.all([
          this.market.lock(transaction, 'SHARED'),
          transaction.query<Import>(
            `SELECT ${IMPORT_COLUMNS} FROM imports WHERE ${HAS_WORK}
             ORDER BY touched_at LIMIT 1 FOR UPDATE SKIP LOCKED`,
          ),
        ]);
        taken = job && { ...job };
        if (job) await work({ transaction, state, job });
      });
    } catch (error) {
      const failed = taken;
      if (!failed || (!(error instanceof Problem) && isTransient(error))) throw error;
      const problem = error instanceof Problem ? error : FAILED;
      await this.lanes.aside.transaction((transaction) => giveUp(transaction, failed, problem));
      if (problem === FAILED) throw error;
    }
    return taken !== undefined;
  }
}
