import { DEFAULT_SETTINGS, Rulebook, type OrderView, type Settings } from '#broker';
import { midnightOf, segmentOf, timeOfDay, toUnits, type Listing } from '#market';
import { CONTRACTS, FIRST_DAYS, INSTRUMENTS, NEWCOMERS, TWIN_SYMBOLS } from '../cast.js';
import { Dice } from '../dice.js';
import type { Terms } from '../judges/repeats.js';
import { OpsRecord } from '../ops/record.js';
import type { Scene } from '../scene.js';
import { Api, type Program } from './api.js';
import { Books } from './books.js';

type InstrumentView = Omit<Listing, 'reopening'> & Terms;

/** The instant at which a seed's clock must stand when it begins. */
export function openingOf(seed: number): number {
  return midnightOf(new Dice(seed).pick(FIRST_DAYS)) + timeOfDay('08:30');
}

function listingFrom(view: InstrumentView): Listing {
  const units = (price: number | null) => price && toUnits(segmentOf(view), price);
  const { reference, ceiling, floor } = view;
  const prices = { reference: units(reference), ceiling: units(ceiling), floor: units(floor) };
  return { ...view, ...prices, reopening: null };
}

/** One seed's dealings with the real program: its keys, and all that it has been told. */
export class Sitting implements Scene {
  readonly dice: Dice;
  readonly symbols: string[];
  readonly ops = new OpsRecord();
  readonly books = new Books();
  /** Until these three have keys of their own, they use the program's first. */
  admin: Api;
  client: Api;
  staff: Api;
  readonly opensAt: number;
  now: number;
  rulebook = new Rulebook(DEFAULT_SETTINGS, new Map(), false);
  /** Our clients' orders and put-throughs of this trading day, as they were accepted. */
  placed: OrderView[] = [];
  /** Those accepted since the link was paused. */
  readonly keptBack = new Set<string>();
  /** Those that had not left when their account was last stopped. */
  readonly stopped = new Set<string>();
  /** Those whose accepted cancel is still under way. */
  readonly cancelling = new Set<string>();
  /** Those that have been seen cancelled, as they were then. */
  readonly cancelled = new Map<string, OrderView>();
  readonly tradesSeen = new Set<string>();
  /** Whether anything has been sent, or the clock moved, since the trades were last read. */
  mayHaveTraded = false;
  orders = 0;

  constructor(
    seed: number,
    readonly program: Program,
  ) {
    const dice = (this.dice = new Dice(Math.imul(seed, 0x2c1b3c6d)));
    this.now = this.opensAt = openingOf(seed);
    this.admin = this.client = this.staff = new Api(program, program.opsKey);
    // A run over HTTP has few steps, so it keeps to few symbols.
    const chosen = [INSTRUMENTS, INSTRUMENTS, CONTRACTS].map((rows) => dice.pick(rows));
    const rows = [...chosen, ...chosen, ...chosen, dice.pick(NEWCOMERS)];
    this.symbols = rows.map(({ symbol }) => symbol);
  }

  async flush(): Promise<void> {
    await this.admin.post('/admin/link/flush');
    this.mayHaveTraded = true;
  }

  async readInstruments(): Promise<Terms[]> {
    const all = await this.admin.list<InstrumentView>('/instruments');
    const views = all.filter(({ symbol }) => !TWIN_SYMBOLS.some((twin) => twin === symbol));
    const listings = new Map(views.map((view) => [view.symbol, listingFrom(view)]));
    this.rulebook = new Rulebook(this.rulebook.settings, listings, false);
    return views;
  }

  noteSettings(settings: Partial<Settings>): void {
    const { listings } = this.rulebook;
    this.rulebook = new Rulebook({ ...DEFAULT_SETTINGS, ...settings }, listings, false);
  }
}
