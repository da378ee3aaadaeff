import { PHASES, stepInside } from '#market';
import type { DemoApi, StreetOrder } from './api.js';
import { BUSIEST, FIRST_ORDER, INSTRUMENTS, TRADERS } from './catalogue.js';
import { Chance } from './chance.js';
import { drift, planQuotes, planTurn, validPrice, type Plan, type View } from './strategy.js';

const ORDERS = '/admin/street/orders';
const LIVE = 'WAITING,PENDING_NEW,OPEN,PARTIALLY_FILLED';
const OWN_ACCOUNTS = Object.values(TRADERS).flatMap((pair) => [pair.domestic, pair.foreign]);
const ANCHORS = new Map(INSTRUMENTS.map(({ symbol, reference }) => [symbol, reference]));
const FIRST_ORDER_STOCK = 100 * FIRST_ORDER.quantity;

/**
 * Other brokers' clients. They read their live orders back before each move, so their bound holds
 * across restarts and whatever else happens to the book.
 */
export class Traders {
  private readonly chance = new Chance('lenh');
  private readonly values = new Map<string, number>();

  constructor(private readonly api: DemoApi) {}

  /** Fills every book that is open, without trading. */
  async quoteAll(): Promise<void> {
    const views = await Promise.all([...ANCHORS.keys()].map((symbol) => this.look(symbol)));
    const open = views.filter((view) => view !== null);
    await Promise.all(open.map((view) => this.carryOut(view, planQuotes(view, this.chance))));
  }

  async takeTurn(): Promise<void> {
    const symbol = this.chance.pick(this.chance.oneIn(2) ? BUSIEST : [...ANCHORS.keys()]);
    const view = await this.look(symbol);
    if (!view) return;
    if (this.chance.oneIn(3)) {
      view.value = drift(view.listing, view.value, ANCHORS.get(symbol) ?? view.value, this.chance);
      this.values.set(symbol, view.value);
    }
    await this.carryOut(view, planTurn(view, this.chance));
  }

  /** Offers more whenever the printed order would find nothing to buy. */
  async supplyFirstOrder(): Promise<void> {
    const view = await this.look(FIRST_ORDER.symbol);
    if (view?.board.phase !== 'CONTINUOUS') return;
    const { listing, live, value } = view;
    const limit = validPrice(listing, FIRST_ORDER.price);
    const fills = ({ side, price, quantity, filled, pending }: StreetOrder) =>
      side === 'SELL' &&
      (price ?? 0) <= limit &&
      quantity - filled >= FIRST_ORDER.quantity &&
      !pending;
    if (live.some(fills)) return;
    const price = Math.min(stepInside(listing, value, 'UP'), limit);
    const offer = { account: TRADERS.SELL.domestic, price, quantity: FIRST_ORDER_STOCK };
    await this.carryOut(view, { cancel: [], place: [{ ...offer, side: 'SELL', type: 'LO' }] });
  }

  /** Null when the symbol does not trade now. */
  private async look(symbol: string): Promise<View | null> {
    const board = await this.api.board(symbol);
    if (PHASES[board.phase].matching === 'NONE') return null;
    const listing = await this.api.listing(symbol);
    if (listing.reference === null) return null;
    const orders = await this.api.list<StreetOrder>(ORDERS, { symbol, status: LIVE });
    const live = orders.filter(({ account }) => OWN_ACCOUNTS.includes(account));
    const value = validPrice(listing, this.values.get(symbol) ?? ANCHORS.get(symbol) ?? 0);
    return { listing, board, live, value };
  }

  private async carryOut({ listing }: View, { cancel, place }: Plan): Promise<void> {
    const { symbol } = listing;
    for (const { id } of cancel) {
      if (!(await this.api.attempt('DELETE', `${ORDERS}/${id}`))) break;
    }
    for (const order of place) {
      if (!(await this.api.attempt('POST', ORDERS, { symbol, ...order }))) break;
    }
  }
}
