import { CASH, type LedgerEntry } from '#broker';
import type { TradeReport } from '#link/protocol';
import { CONTRACTS } from './cast.js';
import type { Shard } from './shard.js';

/** Sums by account and asset. */
export class Totals {
  private readonly sums = new Map<string, Map<string, number>>();

  add(account: string, asset: string, amount: number): void {
    const assets = this.sums.get(account) ?? new Map<string, number>();
    this.sums.set(account, assets.set(asset, this.of(account, asset) + amount));
  }

  of(account: string, asset: string): number {
    return this.sums.get(account)?.get(asset) ?? 0;
  }
}

/** A second set of books, kept from transfers and the exchange's own reports, with no help from a desk. */
export class Tally {
  /** What each account should own, settled or not, before fees and tax. */
  readonly owned = new Totals();
  /** The gateway's ledger, summed for each of an account's two books. */
  readonly booked = { SETTLED: new Totals(), INCOMING: new Totals() };
  /** By contract, what was paid for it in units of price; under `gains`, what marking has paid. */
  readonly futures = new Totals();
  /** The new total that each replacement was asked for with, until a native amend changes it. */
  readonly amendedTo = new Map<number, number>();
  private readonly framesRead = new Map<Shard, number>();
  private entriesRead = 0;

  /** Takes in the frames that the gateway says it has applied, each once and in order. */
  readReports(shard: Shard): void {
    const { reports } = shard;
    for (let seq = (this.framesRead.get(shard) ?? 0) + 1; seq <= reports.applied; seq += 1) {
      for (const report of reports.frame(seq).body.reports) {
        if (report.is === 'TRADE') this.trade(report);
      }
    }
    this.framesRead.set(shard, reports.applied);
  }

  readLedger(ledger: readonly LedgerEntry[]): void {
    for (const { account, asset, source, target, amount, reason } of ledger.slice(
      this.entriesRead,
    )) {
      if (reason === 'MARK' || reason === 'EXPIRY') {
        this.futures.add(account, 'gains', source === 'CLEARING' ? amount : -amount);
      }
      for (const book of ['SETTLED', 'INCOMING'] as const) {
        if (source === book) this.booked[book].add(account, asset, -amount);
        if (target === book) this.booked[book].add(account, asset, amount);
      }
    }
    this.entriesRead = ledger.length;
  }

  private trade({ buy, sell, symbol, price, quantity }: TradeReport): void {
    this.owned.add(buy.account, symbol, quantity);
    this.owned.add(sell.account, symbol, -quantity);
    if (CONTRACTS.some((contract) => contract.symbol === symbol)) {
      this.futures.add(buy.account, symbol, price * quantity);
      this.futures.add(sell.account, symbol, -price * quantity);
      return;
    }
    this.owned.add(buy.account, CASH, -price * quantity);
    this.owned.add(sell.account, CASH, price * quantity);
  }
}
