import { Receiver, Sender, type Carrier, type ReceivedFrame } from '#link';
import { commandChannel, reportChannel, type CommandBatch, type ReportBatch } from '#link/protocol';
import { Loop, type Transaction } from '#platform';
import { JournalPruning } from './journal-pruning.js';
import type { Journal } from './journal.js';
import { Machine } from './machine.js';
import type { ExchangeOptions } from './options.js';
import type { Snapshots } from './snapshots.js';

const STEP_COMMANDS = 4000;
/** A step up to this size is a quiet market, where boards can go out with every change. */
const SMALL_STEP_COMMANDS = 16;
const BOARDS_EVERY_MS = 250;

export interface WriterParts extends ExchangeOptions {
  carrier: Carrier;
  journal: Journal;
  snapshots: Snapshots;
}

export interface Term {
  epoch: number;
  /** A frame that failed before. It gets a step of its own, so that those ahead of it go through. */
  suspectFrame: number | null;
  /** Called at the first failure, after which the writer does nothing more. */
  onFailure: (error: unknown) => void;
}

/**
 * A shard's writer for one epoch. Its memory runs ahead of the database during a step, so after
 * any failure it is thrown away, and the next writer starts from the snapshot and the journal.
 */
export class Writer {
  readonly receiver: Receiver<CommandBatch>;
  private readonly sender: Sender<ReportBatch>;
  private readonly loop: Loop;
  private readonly pruning: JournalPruning;
  /** Its memory is of this history of the database, and may be written to no other. */
  private readonly history: string | null;
  private machine: Machine | null = null;
  private failed = false;
  private closing = false;
  private boardsPublishedAt = 0;
  private boardsTimer: NodeJS.Timeout | null = null;
  private saving: Promise<void> | null = null;

  constructor(
    private readonly parts: WriterParts,
    private readonly term: Term,
  ) {
    const { database, carrier, shard } = parts;
    this.history = database.history.id;
    this.loop = new Loop(
      () => this.step(),
      (error) => {
        this.failed = true;
        term.onFailure(error);
      },
    );
    this.pruning = new JournalPruning(parts);
    this.sender = new Sender(database, carrier, reportChannel(shard));
    this.receiver = new Receiver(database, carrier, commandChannel(shard), () => this.loop.wake());
    this.loop.wake();
  }

  /** It leaves a snapshot, so the next start has nothing to replay, even with a newer engine. */
  async close(): Promise<void> {
    this.closing = true;
    await Promise.all([this.loop.stop(), this.pruning.stop()]);
    if (this.boardsTimer) clearTimeout(this.boardsTimer);
    await this.saving;
    if (!this.failed && this.machine?.hasUnsavedWork) this.saveSnapshot(this.machine);
    await Promise.all([this.saving, this.receiver.close(), this.sender.close()]);
  }

  private async recover(): Promise<Machine> {
    const { snapshots, journal, shard, logger } = this.parts;
    const restored = await snapshots.restoreLatest();
    const machine = new Machine(shard, restored);
    let replayed = 0;
    for await (const entry of journal.entriesAfter(restored?.seq ?? 0)) {
      machine.replay(entry);
      replayed += 1;
    }
    logger.info({ epoch: this.term.epoch, replayed }, 'the exchange is writing');
    return machine;
  }

  private async step(): Promise<void> {
    if (this.failed) return;
    const machine = (this.machine ??= await this.recover());
    const frames = await this.nextFrames();
    if (this.closing) return;
    const commands = frames.reduce((sum, { body }) => sum + body.commands.length, 0);
    const boardsDue = performance.now() - this.boardsPublishedAt >= BOARDS_EVERY_MS;
    if (frames.length > 0) {
      await this.commit(machine, frames, boardsDue || commands <= SMALL_STEP_COMMANDS);
      this.loop.wake();
    } else if (machine.hasUnpublishedBoards && boardsDue) {
      await this.commit(machine, [], true);
    }
    if (machine.hasUnpublishedBoards) this.wakeForBoards();
    if (machine.needsSnapshot && !this.saving) this.saveSnapshot(machine);
  }

  private async nextFrames(): Promise<ReceivedFrame<CommandBatch>[]> {
    const frames = await this.receiver.next(STEP_COMMANDS);
    const suspect = frames.findIndex(({ seq }) => seq === this.term.suspectFrame);
    return suspect < 0 ? frames : frames.slice(0, Math.max(suspect, 1));
  }

  private async commit(
    machine: Machine,
    frames: ReceivedFrame<CommandBatch>[],
    boards: boolean,
  ): Promise<void> {
    const { database, journal, logger } = this.parts;
    const bodies = frames.map(({ body }) => body);
    const { failures, ...step } = machine.step(bodies, boards);
    for (const { symbol, error } of failures) {
      logger.error({ symbol, err: error }, "a boundary's work failed for one symbol");
    }
    const batches = `[${frames.map(({ text }) => text).join()}]`;
    if (boards) this.boardsPublishedAt = performance.now();
    // Nothing here waits for an answer, so a process that freezes leaves no lock behind.
    const write = (transaction: Transaction) => {
      journal.append(transaction, { ...step, epoch: this.term.epoch, batches });
      if (frames.length > 0) this.receiver.record(transaction, frames);
      this.pruning.follow(transaction, bodies);
      this.sender.appendEncoded(transaction, step.reports);
      return Promise.resolve();
    };
    await database.transaction(write, 'WRITE', this.history);
  }

  private wakeForBoards(): void {
    const wait = this.boardsPublishedAt + BOARDS_EVERY_MS - performance.now();
    this.boardsTimer ??= setTimeout(
      () => {
        this.boardsTimer = null;
        this.loop.wake();
      },
      Math.max(wait, 1),
    );
  }

  /** A snapshot that fails costs only a longer replay. */
  private saveSnapshot(machine: Machine): void {
    const { snapshots, logger } = this.parts;
    this.saving = snapshots
      .save(machine.checkpoint(), this.history)
      .then(() => this.pruning.lookAgain())
      .catch((err: unknown) => logger.warn({ err }, 'the snapshot was not saved'))
      .finally(() => (this.saving = null));
  }
}
