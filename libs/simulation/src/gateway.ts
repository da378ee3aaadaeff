import {
  applyReport,
  changeInstrument,
  DEFAULT_SETTINGS,
  Desk,
  Holdings,
  openDesk,
  Rulebook,
  sendIfOpen,
  withReopening,
  type InstrumentChange,
  type LedgerEntry,
  type Order,
  type Settings,
} from '#broker';
import { shardOf, type Command, type Report } from '#link/protocol';
import { listingsOf, type DayTotals, type Instrument } from '#market';
import type { Shard } from './shard.js';
import { Store } from './store.js';

/** The broker's side: what apps/gateway does around libs/broker, with no database or HTTP. */
export class Gateway {
  holdings = new Holdings();
  rulebook = new Rulebook(DEFAULT_SETTINGS, new Map(), false);
  readonly instruments = new Map<string, Instrument>();
  readonly dayTotals = new Map<string, DayTotals>();
  readonly ledger: LedgerEntry[] = [];
  /** For each shard, the instant up to which it has reported. */
  private readonly reportedTimes = new Map<number, number>();
  private readonly lastPrices = new Map<string, number | null>();
  private readonly store = new Store();
  private listed: Order[] = [];
  private lastId = 0;

  constructor(
    private readonly shards: readonly Shard[],
    public now: number,
  ) {}

  /** Orders are only ever added, so the list is made again only when it has fallen short. */
  get orders(): readonly Order[] {
    const { orders } = this.holdings;
    if (this.listed.length < orders.size) this.listed = [...orders.values()];
    return this.listed;
  }

  get isPaused(): boolean {
    return this.holdings.queue.linkPaused;
  }

  /** A desk for looking at the records; `transact` gives one for changing them. */
  desk(): Desk {
    return openDesk(this.rulebook, this.holdings, this.now, () => ++this.lastId);
  }

  transact<Result>(work: (desk: Desk) => Result): Result {
    for (const symbol of this.instruments.keys()) {
      const asOf = this.reportedTimes.get(shardOf(symbol, this.shards.length)) ?? 0;
      this.holdings.lastPrices.set(symbol, { price: this.lastPrices.get(symbol) ?? null, asOf });
    }
    const desk = this.desk();
    const result = work(desk);
    const changes = desk.close();
    this.store.save(changes);
    this.ledger.push(...changes.entries);
    this.send(changes.commands);
    return result;
  }

  send(commands: Command[]): void {
    for (const shard of this.shards) {
      const own = commands.filter((command) => {
        const named = command.do === 'LIST' ? command.listing : command;
        return !('symbol' in named) || shardOf(named.symbol, this.shards.length) === shard.number;
      });
      if (own.length > 0) shard.commands.send({ at: this.now, commands: own });
    }
  }

  setPaused(paused: boolean): void {
    this.holdings.queue.linkPaused = paused;
    if (!paused) this.sendWaiting();
  }

  sendWaiting(): void {
    const waiting = this.orders.filter(({ ticket }) => ticket !== null);
    waiting.sort((a, b) => (a.ticket ?? 0) - (b.ticket ?? 0) || a.id - b.id);
    this.transact((desk) => waiting.forEach((order) => sendIfOpen(desk, order)));
  }

  takeReports(shard: Shard): void {
    const frames = shard.reports.receive();
    if (frames.length === 0) return;
    this.transact((desk) => {
      for (const { seq, body } of frames) {
        for (const report of body.reports) this.apply(desk, shard, report, seq);
      }
    });
    shard.reports.acknowledge(frames);
  }

  configure(change: Partial<Settings>, tradingStopped = this.rulebook.tradingStopped): void {
    const settings = { ...this.rulebook.settings, ...change };
    this.rulebook = new Rulebook(settings, listingsOf(this.instruments), tradingStopped);
  }

  changeInstrument(change: InstrumentChange): void {
    const before = this.instruments.get(change.symbol);
    const { tradingDay } = this.desk();
    this.list([withReopening(before, changeInstrument(before, change), tradingDay, this.now)]);
  }

  list(instruments: Instrument[]): void {
    for (const instrument of instruments) this.instruments.set(instrument.symbol, instrument);
    this.configure({});
    const listings = instruments.map(({ symbol }) => this.rulebook.listing(symbol));
    this.send(listings.map((listing) => ({ do: 'LIST', listing })));
  }

  restart(): void {
    this.holdings = this.store.reload(this.holdings);
    this.listed = [];
    for (const shard of this.shards) shard.reports.restartReceiver();
  }

  private apply(desk: Desk, shard: Shard, report: Report, reportOffset: number): void {
    if (report.is === 'ROOM') {
      desk.changeRoom(report.symbol).room = report.room;
    } else if (report.is === 'BOARD') {
      if (report.lot === 'ROUND')
        this.lastPrices.set(report.symbol, report.board.last?.price ?? null);
    } else if (report.is === 'DAY_TOTALS') {
      this.dayTotals.set(report.symbol, report);
    } else if (report.is === 'TIME') {
      this.reportedTimes.set(shard.number, report.at);
    } else if (report.is !== 'STATEMENT') {
      applyReport(desk, report, reportOffset);
    }
  }
}
