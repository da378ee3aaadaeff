import { SIDES, type Side } from '#market';
import { openAccount } from './accounts.js';
import { attempt, LIVE, type DemoApi } from './api.js';
import { BORROWER, BUSIEST, OPENING, REGULARS } from './catalogue.js';
import { Chance } from './chance.js';

/** No client of the demo keeps more live orders than this. */
const MAX_LIVE_ORDERS = 4;
/** These shares cost one and a half times the borrower's cash. */
const FIRST_MARGIN_BUY = 8500;

/** Places a buy at the floor or a sell at the ceiling, which nobody will meet. */
export async function leaveOrder(
  api: DemoApi,
  account: string,
  symbol: string,
  side: Side,
): Promise<void> {
  const { floor, ceiling } = await api.listing(symbol);
  const price = side === 'BUY' ? floor : ceiling;
  await api.account(account).place({ symbol, side, type: 'LO', quantity: 1000, price });
}

export function liveOrders(api: DemoApi, account: string) {
  return api.all('/v1/accounts/{account}/orders', { path: { account }, query: { status: LIVE } });
}

/** The broker's own clients. They give the staff's lists and the ops' charts something to show. */
export class Regulars {
  private readonly chance = new Chance('regulars');
  private opening: Promise<unknown> | null = null;

  constructor(private readonly api: DemoApi) {}

  /** The accounts are opened after the seeding, so that the start does not wait for them. */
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
    const quantity = 100 * chance.between(1, 10);
    await attempt(api.account(account).place({ symbol, side, type: 'LO', quantity, price }));
  }

  /** The borrower buys only once. After that, its account is left to the user. */
  private async borrow(): Promise<void> {
    const { api } = this;
    const { symbol, details } = BORROWER;
    const [known] = await api.all('/v1/staff/accounts', { query: { q: details.account } });
    if (!known) return;
    const borrower = api.account(details.account);
    const { positions, cash } = await borrower.read();
    if (positions.length > 0 || cash.balance !== BORROWER.cash) return;
    const { phase, asks } = await api.board(symbol);
    const price = asks.at(-1)?.price;
    if (phase !== 'CONTINUOUS' || !price) return;
    const terms = { symbol, quantity: FIRST_MARGIN_BUY, price, margin: true };
    await attempt(borrower.place({ ...terms, side: 'BUY', type: 'LO' }));
  }
}
