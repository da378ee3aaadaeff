import type { BatchRecords, Catalogue, DatedChange, Facts, LoadLog, Revision } from '#broker';
import type { TradeReport } from '#link/protocol';
import type { Day } from '#market';

/** What the gateway keeps beside its instruments, and the facts that it gathers from its tables. */
export class ReferenceData {
  private scheduled: DatedChange[] = [];
  private readonly logs = new Map<string, LoadLog>();
  private readonly lastTraded = new Map<string, Day>();

  constructor(private readonly broker: Catalogue & { records: BatchRecords }) {}

  noteTrade({ symbol, day }: TradeReport): void {
    this.lastTraded.set(symbol, day);
  }

  /** For new holidays that are taken: the logs of a day that is no longer next have been moved. */
  leaveDay({ tradingDay }: Revision): void {
    const { today } = this;
    if (tradingDay.day === today) return;
    for (const [key, { day }] of this.logs) if (day === today) this.logs.delete(key);
  }

  keep({ tradingDay, scheduled, logs }: Revision): void {
    const waiting = this.scheduled.filter(({ effective }) => effective > tradingDay.day);
    this.scheduled = [...waiting, ...scheduled];
    this.scheduled.sort((a, b) => a.effective.localeCompare(b.effective));
    for (const log of logs.values()) this.logs.set(`${log.day} ${log.symbol}`, log);
  }

  facts(): Facts {
    const { records } = this.broker;
    const orders = [...records.orders.values()];
    const live = orders.filter((it) => it.live && it.sent && !it.awaitingRelease);
    const traded = [...this.lastTraded].filter(([, day]) => day === this.today);
    return {
      busy: new Set(live.map(({ symbol }) => symbol)),
      traded: new Set(traded.map(([symbol]) => symbol)),
      used: new Set([...orders, ...records.positions.values()].map(({ symbol }) => symbol)),
      rooms: new Map([...records.rooms].map(([symbol, { room }]) => [symbol, room])),
      scheduled: this.scheduled,
      logs: [...this.logs.values()],
    };
  }

  private get today(): Day {
    return this.broker.rulebook.calendar.tradingDayAt(this.broker.now).day;
  }
}
