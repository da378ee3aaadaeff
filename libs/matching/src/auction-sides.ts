import type { Side } from '#market';
import type { Order } from './queue.js';

const SIGNS = { BUY: 1, SELL: -1 } as const;

/** Which side each account is on in each auction, so that it cannot take the other one too. */
export class AuctionSides {
  /** Live orders by auction and account: buys count up, sells count down. */
  private readonly auctions = new Map<string, Map<string, number>>();

  opposes(auction: string | null, account: string, side: Side): boolean {
    if (auction === null) return false;
    return (this.auctions.get(auction)?.get(account) ?? 0) * SIGNS[side] < 0;
  }

  /** Notes that an order has entered the book (1) or left it (-1). */
  count({ auction, account, side }: Order, change: 1 | -1): void {
    if (auction === null) return;
    const accounts = this.auctions.get(auction) ?? new Map<string, number>();
    const orders = (accounts.get(account) ?? 0) + change * SIGNS[side];
    if (orders === 0) accounts.delete(account);
    else accounts.set(account, orders);
    if (accounts.size === 0) this.auctions.delete(auction);
    else this.auctions.set(auction, accounts);
  }
}
