import type { Order } from '#client';
import { PHASES, segmentOf, stepInside, toQuoted, toUnits, type Day } from '#market';
import { attempt, LIVE, type DemoApi } from './api.js';
import { BUSIEST, FIRST_ORDER, INSTRUMENTS, TRADERS, type DemoInstrument } from './catalogue.js';
import { Chance } from './chance.js';
import { tendContracts } from './futures.js';
import { drift, planQuotes, planTurn, validPrice, type Plan, type View } from './strategy.js';

const ORDERS = '/v1/admin/street/orders';
const OWN_ACCOUNTS = Object.values(TRADERS).flatMap((pair) => [pair.domestic, pair.foreign]);
const FIRST_ORDER_STOCK = 100 * FIRST_ORDER.quantity;

/** The traders think in whole units, which for an index future are tenths of a point. */
function anchorsOf(instruments: readonly DemoInstrument[]): Map<string, number> {
  return new Map(instruments.map((it) => [it.symbol, toUnits(segmentOf(it), it.reference)]));
}

/**
 * Other brokers' clients. They read their live orders back before each move, so their bound holds
 * across restarts and whatever else happens to the book.
 */
export class Traders {
  private readonly chance = new Chance('lenh');
  private readonly values = new Map<string, number>();
  private anchors = anchorsOf(INSTRUMENTS);
  private day: Day | null = null;

  constructor(private readonly api: DemoApi) {}

  /** Contracts come and go with the trading day. */
  async beginDay(day: Day): Promise<void> {
    if (day === this.day) return;
    this.anchors = anchorsOf([...INSTRUMENTS, ...(await tendContracts(this.api, day))]);
    this.day = day;
  }

  /** Fills every book that is open, without trading. */
  async quoteAll(): Promise<void> {
    const views = await Promise.all([...this.anchors.keys()].map((symbol) => this.look(symbol)));
    const open = views.filter((view) => view !== null);
    await Promise.all(open.map((view) => this.carryOut(view, planQuotes(view, this.chance))));
  }

  async takeTurn(): Promise<void> {
    const symbol = this.chance.pick(this.chance.oneIn(2) ? BUSIEST : [...this.anchors.keys()]);
    const view = await this.look(symbol);
    if (!view) return;
    if (this.chance.oneIn(3)) {
      const anchor = this.anchors.get(symbol) ?? view.value;
      view.value = drift(view.listing, view.value, anchor, this.chance);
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
    const fills = ({ side, price, quantity, filled, pending }: Order) =>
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
    const quoted = await this.api.listing(symbol);
    if (quoted.reference === null) return null;
    const units = (price: number | null) => price && toUnits(segmentOf(quoted), price);
    const { reference, ceiling, floor } = quoted;
    const listing = {
      ...quoted,
      reference: units(reference),
      ceiling: units(ceiling),
      floor: units(floor),
    };
    const orders = await this.api.all(ORDERS, { query: { symbol, status: LIVE } });
    const live = orders
      .filter(({ account }) => OWN_ACCOUNTS.includes(account))
      .map((order) => ({ ...order, price: units(order.price) }));
    const value = validPrice(listing, this.values.get(symbol) ?? this.anchors.get(symbol) ?? 0);
    return { listing, board, live, value };
  }

  private async carryOut({ listing }: View, { cancel, place }: Plan): Promise<void> {
    const { symbol } = listing;
    for (const { id } of cancel) {
      if (!(await attempt(this.api.delete(`${ORDERS}/{id}`, { path: { id } })))) break;
    }
    for (const order of place) {
      const price = order.price && toQuoted(segmentOf(listing), order.price);
      if (!(await attempt(this.api.street({ symbol, ...order, price })))) break;
    }
  }
}
