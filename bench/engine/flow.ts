import type { Command, CommandBatch, Report } from '#link/protocol';
import type { Side } from '#market';
import type { Exchange } from '#matching';
import {
  accountNumber,
  delivered,
  HALF_BAND,
  instant,
  openExchange,
  order,
  REFERENCE,
  seeded,
  stock,
  TICK,
} from './market.js';

const SYMBOL = 'ABC';
const BATCH_COMMANDS = 100;
const ACCOUNTS = 50_000;
const CROSSING_PERCENT = 20;
const NOW = instant('10:00');

export function oneBook(): Exchange {
  return openExchange([stock(SYMBOL)], NOW);
}

/**
 * Makes continuous trading in one symbol that keeps its book at a steady depth. A fifth of the
 * commands cross the spread; the others add an order anywhere in the band, or cancel one picked
 * from the whole book, which is the worst case for the processor's caches.
 */
export class Flow {
  private readonly below = seeded();
  /** Tells it which orders have traded away. */
  private readonly exchange = oneBook();
  private readonly rests = new Map<number, number>();
  /** Ids to draw cancels from. Those that have filled meanwhile are dropped when drawn. */
  private readonly candidates: number[] = [];
  private lastId = 0;

  constructor(
    private readonly depth: number,
    private readonly accounts = ACCOUNTS,
  ) {}

  /** The orders that build the book. */
  fill(): CommandBatch[] {
    return this.batches(this.depth, () => this.place(false));
  }

  trade(commands: number): CommandBatch[] {
    return this.batches(commands, () => {
      if (this.below(100) < CROSSING_PERCENT) return this.place(true);
      return this.rests.size < this.depth ? this.place(false) : this.cancel();
    });
  }

  private batches(count: number, next: () => Command): CommandBatch[] {
    const batches: CommandBatch[] = [];
    for (let made = 0; made < count; made += BATCH_COMMANDS) {
      const commands = Array.from({ length: BATCH_COMMANDS }, () => {
        const command = next();
        this.exchange.apply({ at: NOW, commands: [command] }).forEach((each) => this.note(each));
        return command;
      });
      batches.push(delivered(NOW, commands));
    }
    return batches;
  }

  private note(report: Report): void {
    if (report.is === 'REJECTED' || report.is === 'CHANGE_REFUSED') {
      throw new Error(`The flow made a command that is refused: ${report.reason}`);
    }
    if (report.is !== 'TRADE') return;
    for (const { id } of [report.buy, report.sell]) {
      const rest = (this.rests.get(id) ?? 0) - report.quantity;
      if (rest > 0) this.rests.set(id, rest);
      else this.rests.delete(id);
    }
  }

  private place(crossing: boolean): Command {
    const id = ++this.lastId;
    const side: Side = this.below(2) === 0 ? 'BUY' : 'SELL';
    const ticksAway = crossing ? -HALF_BAND : 1 + this.below(HALF_BAND);
    const price = REFERENCE + (side === 'BUY' ? -ticksAway : ticksAway) * TICK;
    const quantity = 100 * (1 + this.below(10));
    this.rests.set(id, quantity);
    if (!crossing) this.candidates.push(id);
    return order(id, this.accountOf(id), SYMBOL, { side, type: 'LO', quantity, price });
  }

  private cancel(): Command {
    for (;;) {
      const at = this.below(this.candidates.length);
      const id = this.candidates[at] ?? 0;
      this.candidates[at] = this.candidates.at(-1) ?? 0;
      this.candidates.pop();
      if (this.rests.delete(id)) {
        return { do: 'CANCEL', id, account: this.accountOf(id), symbol: SYMBOL };
      }
    }
  }

  private accountOf(id: number): string {
    return accountNumber(id % this.accounts);
  }
}

/** Runs batches as the exchange does under load: the reports of each, then the boards. */
export function run(
  exchange: Exchange,
  batches: CommandBatch[],
  onReports?: (reports: Report[]) => void,
): void {
  for (const batch of batches) {
    const reports = exchange.apply(batch);
    onReports?.(reports);
    exchange.publishBoards();
  }
}
