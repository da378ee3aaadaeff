import type { Side } from '#market';

/** An account's live orders in one auction share this count, so one that ends needs no look-up. */
export interface Stake {
  readonly auction: string;
  readonly side: Side;
  orders: number;
}

/** Which side each account is on in each of today's auctions, so that it cannot take the other. */
export class AuctionSides {
  private readonly auctions = new Map<string, Map<string, Stake>>();

  opposes(auction: string | null, account: string, side: Side): boolean {
    const stake = auction === null ? undefined : this.auctions.get(auction)?.get(account);
    return stake !== undefined && stake.orders > 0 && stake.side !== side;
  }

  /** Call this only for an order that `opposes` has let in. It returns null outside auctions. */
  stakeFor(auction: string | null, account: string, side: Side): Stake | null {
    if (auction === null) return null;
    const stakes = this.auctions.get(auction) ?? new Map<string, Stake>();
    const known = stakes.get(account);
    if (known?.side === side) return known;
    const stake = { auction, side, orders: 0 };
    this.auctions.set(auction, stakes.set(account, stake));
    return stake;
  }

  clear(): void {
    this.auctions.clear();
  }
}
