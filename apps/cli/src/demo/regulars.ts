import { SIDES, type Side } from '#market';
import { openAccount, readAccount } from './accounts.js';
import { LIVE, type DemoApi, type StreetOrder } from './api.js';
import { BORROWER, BUSIEST, OPENING, REGULARS } from './catalogue.js';
import { Chance } from './chance.js';

/** For each client. */
const MAX_LIVE_ORDERS = 4;
/** Half as much again as the borrower's cash. */
const FIRST_MARGIN_BUY = 8500;

/** An order at the day's limit on its own side, which nobody will meet. */
export async function leaveOrder(
  api: DemoApi,
  account: string,
  symbol: string,
  side: Side,
): Promise<void> {
  const { floor, ceiling } = await api.listing(symbol);
  const price = side === 'BUY' ? floor : ceiling;
  await api.call('POST', `/accounts/${account}/orders`, {
    symbol,
    side,
    type: 'LO',
    quantity: 1000,
    price,
  });
}

export function liveOrders(api: DemoApi, account: string): Promise<StreetOrder[]> {
  return api.list(`/accounts/${account}/orders`, { status: LIVE });
}

/** The broker's own clients. They give the staff's lists and the ops' charts something to show. */
export class Regulars {
  private readonly chance = new Chance('regulars');
  private opening: Promise<unknown> | null = null;

  constructor(private readonly api: DemoApi) {}

  /** Not part of the seeding, which the start waits for. */
  async open(): Promise<void> {
    const opening = { cash: OPENING.cash, quantity: OPENING.quantity, symbols: BUSIEST };
    this.opening ??= Promise.all(
      REGULARS.map((details) => openAccount(this.api, details, opening)),
    );
    await this.opening.catch((error: unknown) => {
      this.opening = null;
      throw error;
    });
  }

  /** Most orders take the best price, and the others are left to expire. */
  async takeTurn(): Promise<void> {
    const { api, chance } = this;
    await this.open();
    if (chance.oneIn(10)) return this.borrow();
    const { account } = chance.pick(REGULARS);
    const [symbol, side] = [chance.pick(BUSIEST), chance.pick(SIDES)];
    const { phase, bids, asks } = await api.board(symbol);
    if (phase !== 'CONTINUOUS') return;
    const live = await liveOrders(api, account);
    if (live.length >= MAX_LIVE_ORDERS) return;
    const { floor, ceiling } = await api.listing(symbol);
    const [best, far] = side === 'BUY' ? [asks[0]?.price, floor] : [bids[0]?.price, ceiling];
    const leaves = live.length < MAX_LIVE_ORDERS / 2 && chance.oneIn(3);
    const price = leaves ? far : best;
    if (!price) return;
    const order = { symbol, side, type: 'LO', quantity: 100 * chance.between(1, 10), price };
    await api.attempt('POST', `/accounts/${account}/orders`, order);
  }

  /** Once only: after its first buy, the account is the user's. */
  private async borrow(): Promise<void> {
    const { api } = this;
    const { symbol, details } = BORROWER;
    const [known] = await api.list('/staff/accounts', { q: details.account });
    if (!known) return;
    const { positions, cash } = await readAccount(api, details.account);
    if (positions.length > 0 || cash.balance !== BORROWER.cash) return;
    const { phase, asks } = await api.board(symbol);
    const price = asks.at(-1)?.price;
    if (phase !== 'CONTINUOUS' || !price) return;
    const order = {
      symbol,
      side: 'BUY',
      type: 'LO',
      quantity: FIRST_MARGIN_BUY,
      price,
      margin: true,
    };
    await api.attempt('POST', `/accounts/${details.account}/orders`, order);
  }
}
