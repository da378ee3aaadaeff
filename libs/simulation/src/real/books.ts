import { CASH, type TradeView } from '#broker';
import { segmentOf, toQuoted, toUnits, type Day, type Listing } from '#market';
import { demandEqual, sum } from '../breach.js';
import { COLLATERAL } from '../cast.js';
import { estateIn, type AccountView } from '../judges/cover.js';
import { demandWithinLimits } from '../judges/orders.js';
import { MULTIPLIERS, Settlements } from '../judges/settlements.js';
import { Totals } from '../totals.js';

/** A second set of books, kept from the transfers that were made and the trades that were listed. */
export class Books {
  /** Collateral is kept as if each future were paid for in full. */
  readonly owned = new Totals();
  readonly traded = new Totals();
  readonly settlements = new Settlements();
  /** By day, the interest and the fees for advances, which no trade tells. */
  readonly charges = new Map<Day, { account: string; amount: number }[]>();
  chargedUntil: Day | null = null;
  private readonly securities = new Set<string>();
  /** Each symbol that has traded as a future, with its multiplier. */
  private readonly contracts = new Map<string, number>();

  transfer(account: string, asset: string, amount: number): void {
    this.owned.add(account, asset, amount);
    if (asset !== CASH && asset !== COLLATERAL) this.securities.add(asset);
  }

  /** Takes one side of a trade in or, with a `sign` of -1, out. */
  book(trade: TradeView, { kind }: Listing, sign: 1 | -1): void {
    const { account, symbol, side, price, quantity, fee, tax } = trade;
    const multiplier = MULTIPLIERS[kind];
    const bought = side === 'BUY' ? quantity : -quantity;
    const cost = bought * Math.round(price * (multiplier ?? 1)) + fee + tax;
    this.owned.add(account, symbol, sign * bought);
    this.owned.add(account, multiplier ? COLLATERAL : CASH, -sign * cost);
  }

  /** One side of a trade, with the listing that held when it was made. */
  trade(trade: TradeView, listing: Listing): void {
    const { account, symbol, price, quantity } = trade;
    const segment = segmentOf(listing);
    demandWithinLimits(listing, toUnits(segment, price));
    const multiplier = MULTIPLIERS[listing.kind];
    this.traded.add(account, trade.orderId, quantity);
    this.book(trade, listing, 1);
    if (multiplier) {
      this.contracts.set(symbol, multiplier);
      const reference = toQuoted(segment, listing.reference ?? 0);
      this.settlements.noteTrade(symbol, price, Date.parse(trade.at), reference);
    } else {
      this.securities.add(symbol);
    }
  }

  /** Between two trading days. `finalPrices` are those of the contracts that may have been closed. */
  audit(view: AccountView, finalPrices: ReadonlyMap<string, number>): void {
    const { account, positions, futures } = view;
    const { money, loans, unfunded } = estateIn(view);
    const charged = sum([...this.charges.values()].flat(), (it) =>
      it.account === account ? it.amount : 0,
    );
    demandEqual(
      `Cash of ${account}`,
      money - loans - unfunded,
      this.owned.of(account, CASH) - charged,
    );
    for (const symbol of new Set([...this.securities, ...positions.map((it) => it.symbol)])) {
      const { quantity = 0, incoming = 0 } = positions.find((it) => it.symbol === symbol) ?? {};
      demandEqual(`${symbol} of ${account}`, quantity + incoming, this.owned.of(account, symbol));
    }
    if (!futures) return;
    let due = this.owned.of(account, COLLATERAL);
    for (const [symbol, multiplier] of this.contracts) {
      const bought = this.owned.of(account, symbol);
      const open = futures.positions.find((it) => it.symbol === symbol);
      const closedAt = open ? undefined : finalPrices.get(symbol);
      if (closedAt === undefined) demandEqual(`${symbol} of ${account}`, open?.net ?? 0, bought);
      if (open) this.settlements.demandMarkedAt(symbol, open.markedAt);
      due += bought * Math.round((open?.markedAt ?? closedAt ?? 0) * multiplier);
    }
    demandEqual(`Collateral of ${account}`, futures.collateral - futures.debt, due);
  }
}
