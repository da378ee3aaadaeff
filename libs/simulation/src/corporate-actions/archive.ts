import {
  movementOf,
  namesOf,
  stands,
  tradeMovements,
  type BookedTrade,
  type CorporateAction,
  type Desk,
  type History,
  type LedgerEntry,
  type Moment,
  type NumberedEntry,
  type Rebooking,
  type Restatement,
} from '#broker';

/** What the gateway has stored. An entry's id is its place in the ledger, from 1. */
export interface Records extends Moment {
  ledger: readonly LedgerEntry[];
  trades: readonly BookedTrade[];
}

/** The gateway's tables of corrections, and its reading of a holding's history. */
export class Archive {
  readonly reversed = new Set<number>();
  readonly rebooked = new Map<number, Rebooking>();

  constructor(
    private readonly records: Records,
    private readonly actions: ReadonlyMap<number, CorporateAction>,
  ) {}

  /** Those that stand, each transfer as it has been rebooked. */
  entries(unstored: readonly LedgerEntry[] = []): NumberedEntry[] {
    return [...this.records.ledger, ...unstored]
      .map((entry, at) => ({ ...entry, id: at + 1, ...this.rebooked.get(at + 1) }))
      .filter(({ id }) => !this.reversed.has(id));
  }

  namesOf(symbol: string): string[] {
    const applied = [...this.actions.values()].filter((it) => it.status === 'APPLIED');
    return namesOf(symbol, applied);
  }

  histories({ changes }: Desk, symbol: string): (account: string) => History {
    const symbols = this.namesOf(symbol);
    const entries = this.entries(changes.entries);
    const actions = [...this.actions.values()].filter((it) => symbols.includes(it.symbol));
    return (account) => {
      const trades = this.records.trades.filter((it) => it.account === account && stands(it));
      const others = entries.flatMap((it) => (it.account === account && movementOf(it)) || []);
      const all = [...tradeMovements(trades, entries), ...others];
      const movements = all.filter((it) => symbols.includes(it.symbol));
      return { account, symbols, movements, actions, opening: null };
    };
  }

  keep(restatements: readonly Restatement[]): void {
    const sales = restatements.flatMap((it) => it.sales);
    for (const { account, id, cost, tax, dividendShares } of sales) {
      const sale = this.records.trades.findLast(
        (it) => it.account === account && it.id === id && it.side === 'SELL',
      );
      if (sale) Object.assign(sale, { cost, tax, dividendShares });
    }
  }
}
