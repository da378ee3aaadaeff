import { sinceMidnight, timeOfDay, type Kind } from '#market';
import { demand } from '../breach.js';

type Range = [low: number, high: number];

interface Contract {
  /** Where the last settlement price can lie. */
  settled: Range[];
  today: Range | null;
  closingAuction: number | null;
}

const CLOSE = timeOfDay('14:45');

/** Dong for one unit of a future's quoted price, stated here again so that a wrong one shows. */
export const MULTIPLIERS: Partial<Record<Kind, number>> = {
  INDEX_FUTURE: 100_000,
  BOND_FUTURE: 10_000,
};

/**
 * The prices that futures may be marked at, from their trades alone: the closing auction's, else one
 * among the day's trades or the one before. Once a contract has traded, nothing that ops load counts.
 */
export class Settlements {
  private readonly contracts = new Map<string, Contract>();

  /** The reference at the first trade stands for the settlement price before it. */
  noteTrade(symbol: string, price: number, at: number, reference: number): void {
    const contract = this.contracts.get(symbol) ?? {
      settled: [[reference, reference]],
      today: null,
      closingAuction: null,
    };
    const [low, high] = contract.today ?? [price, price];
    contract.today = [Math.min(low, price), Math.max(high, price)];
    if (sinceMidnight(at) >= CLOSE) contract.closingAuction = price;
    this.contracts.set(symbol, contract);
  }

  endDay(): void {
    for (const contract of this.contracts.values()) {
      const { today, closingAuction } = contract;
      if (closingAuction !== null) contract.settled = [[closingAuction, closingAuction]];
      else if (today) contract.settled.push(today);
      contract.today = null;
      contract.closingAuction = null;
    }
  }

  /** For a position after the day's end. All others in the contract must then have the same price. */
  demandMarkedAt(symbol: string, price: number): void {
    const contract = this.contracts.get(symbol);
    const ranges = contract?.settled ?? [];
    const isSet = ranges.some(([low, high]) => price >= low && price <= high);
    demand(isSet, `${symbol} is marked at ${price}, but trades allow ${JSON.stringify(ranges)}`);
    if (contract) contract.settled = [[price, price]];
  }
}
