import { Controller, Inject } from '@nestjs/common';
import { Ctx, Payload } from '@nestjs/microservices';
import type { ReceivedFrame } from '#link';
import type { CommandBatch } from '#link/protocol';
import { OnLink, type Reply, type Term } from '#link/transport';
import type { Transaction } from '#platform';
import { JournalPruning } from './journal-pruning.js';
import { Journal } from './journal.js';
import { Machine } from './machine.js';
import { OPTIONS, type ExchangeOptions } from './options.js';
import { Snapshots } from './snapshots.js';

/** A step up to this size is a quiet market, where boards can go out with every change. */
const SMALL_STEP_COMMANDS = 16;
const BOARDS_EVERY_MS = 250;

/** What the shard's writer remembers during one term. */
interface Writer extends Term {
  machine: Machine;
  pruning: JournalPruning;
  boardsDueAt: number;
  saving: Promise<void> | null;
}

@Controller()
export class ShardController {
  constructor(
    @Inject(OPTIONS) private readonly options: ExchangeOptions,
    private readonly journal: Journal,
    private readonly snapshots: Snapshots,
  ) {}

  @OnLink('OPEN')
  async recover(@Payload() term: Term): Promise<Writer> {
    const { shard, logger } = this.options;
    const restored = await this.snapshots.restoreLatest();
    const machine = new Machine(shard, restored);
    let replayed = 0;
    for await (const entry of this.journal.entriesAfter(restored?.seq ?? 0)) {
      machine.replay(entry);
      replayed += 1;
    }
    logger.info({ epoch: term.epoch, replayed }, 'the exchange is writing');
    const pruning = new JournalPruning(this.options);
    return { ...term, machine, pruning, boardsDueAt: 0, saving: null };
  }

  @OnLink('COMMANDS')
  match(@Payload() frames: ReceivedFrame<CommandBatch>[], @Ctx() writer: Writer): Reply {
    const commands = frames.reduce((sum, { body }) => sum + body.commands.length, 0);
    const boards = commands <= SMALL_STEP_COMMANDS || performance.now() >= writer.boardsDueAt;
    return this.step(writer, frames, boards);
  }

  @OnLink('IDLE')
  publishBoards(@Ctx() writer: Writer): Reply | null {
    const isDue = writer.machine.hasUnpublishedBoards && performance.now() >= writer.boardsDueAt;
    return isDue ? this.step(writer, [], true) : null;
  }

  @OnLink('STORED')
  planAhead(@Ctx() writer: Writer): number | null {
    const { machine, saving, boardsDueAt } = writer;
    if (machine.needsSnapshot && !saving) this.saveSnapshot(writer);
    return machine.hasUnpublishedBoards ? Math.max(boardsDueAt - performance.now(), 1) : null;
  }

  /** It leaves a snapshot, so the next start has nothing to replay, even with a newer engine. */
  @OnLink('CLOSE')
  async close(@Payload() isCommitted: boolean, @Ctx() writer: Writer): Promise<void> {
    await Promise.all([writer.pruning.stop(), writer.saving]);
    if (isCommitted && writer.machine.hasUnsavedWork) this.saveSnapshot(writer);
    await writer.saving;
  }

  private step(writer: Writer, frames: ReceivedFrame<CommandBatch>[], boards: boolean): Reply {
    const bodies = frames.map(({ body }) => body);
    const { failures, reports, ...entry } = writer.machine.step(bodies, boards);
    for (const { symbol, error } of failures) {
      this.options.logger.error({ symbol, err: error }, "a boundary's work failed for one symbol");
    }
    const batches = `[${frames.map(({ text }) => text).join()}]`;
    if (boards) writer.boardsDueAt = performance.now() + BOARDS_EVERY_MS;
    const store = (transaction: Transaction) => {
      this.journal.append(transaction, { ...entry, epoch: writer.epoch, batches });
      writer.pruning.follow(transaction, bodies);
    };
    return { reports, store };
  }

  /** A snapshot that fails costs only a longer replay. */
  private saveSnapshot(writer: Writer): void {
    writer.saving = this.snapshots
      .save(writer.machine.checkpoint(), writer.history)
      .then(() => writer.pruning.lookAgain())
      .catch((err: unknown) => this.options.logger.warn({ err }, 'the snapshot was not saved'))
      .finally(() => (writer.saving = null));
  }
}
