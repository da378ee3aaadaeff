import {
  reportBatches,
  type CommandBatch,
  type Report,
  type ReportBatch,
  type TradeReport,
} from '#link/protocol';
import { Exchange, type Snapshot } from '#matching';
import { demandEqual } from './breach.js';
import type { Dice } from './dice.js';
import { RoomBook } from './room-book.js';
import { Wire, type Weather } from './wire.js';

interface JournalEntry {
  batches: CommandBatch[];
  boards: boolean;
  reports: Report[];
}

/** Gives the answers to each batch, and then the boards. */
function run(exchange: Exchange, { batches, boards }: Omit<JournalEntry, 'reports'>): Report[][] {
  const answers = batches.map((batch) => exchange.apply(batch));
  return boards ? [...answers, exchange.publishBoards()] : answers;
}

/** An exchange shard with its journal, its snapshots and both directions of its link. */
export class Shard {
  readonly commands: Wire<CommandBatch>;
  readonly reports: Wire<ReportBatch>;
  readonly trades: TradeReport[] = [];
  /** The batches that the second set of books has not taken in yet, each with its trades. */
  readonly unread: { batch: CommandBatch; trades: TradeReport[] }[] = [];
  readonly rooms = new RoomBook();
  private exchange: Exchange;
  private saved: string;
  private journal: JournalEntry[] = [];
  private picture: Snapshot | null = null;

  constructor(
    readonly number: number,
    private readonly dice: Dice,
    weather: Weather,
  ) {
    this.commands = new Wire(dice, weather);
    this.reports = new Wire(dice, weather);
    this.exchange = new Exchange(number);
    this.saved = JSON.stringify(this.state);
  }

  get state(): Snapshot {
    return (this.picture ??= this.exchange.snapshot());
  }

  get isIdle(): boolean {
    return this.commands.isIdle && this.reports.isIdle;
  }

  step(): void {
    const frames = this.commands.receive();
    if (frames.length === 0) return;
    const work = { batches: frames.map(({ body }) => body), boards: this.dice.percent(70) };
    const answers = run(this.exchange, work);
    for (const [at, batch] of work.batches.entries()) {
      const trades = answers[at]?.filter((report) => report.is === 'TRADE') ?? [];
      this.unread.push({ batch, trades });
      this.trades.push(...trades);
    }
    const reports = answers.flat();
    this.picture = null;
    this.journal.push({ ...work, reports });
    const before = this.commands.applied;
    this.commands.acknowledge(frames);
    for (const batch of reportBatches(reports, before, this.commands.applied)) {
      this.reports.send(batch);
    }
  }

  saveSnapshot(): void {
    this.saved = JSON.stringify(this.state);
    this.journal = [];
  }

  /** Loses all that is in memory, and must come back the same from the snapshot and the journal. */
  restart(): void {
    const before = this.state;
    this.exchange = Exchange.restore(JSON.parse(this.saved) as Snapshot);
    for (const entry of this.journal) {
      demandEqual('Replayed reports', run(this.exchange, entry).flat(), entry.reports);
    }
    this.picture = null;
    demandEqual('Replayed state', this.state, before);
    this.commands.restartReceiver();
  }
}
