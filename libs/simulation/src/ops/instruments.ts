import type { InstrumentChange } from '#broker';
import {
  addDays,
  dayOf,
  KINDS,
  roundDownToTick,
  SEGMENTS,
  segmentOf,
  SYMBOL_STATUSES,
  toQuoted,
  VENUES,
  type Day,
} from '#market';
import { CONTRACTS, INSTRUMENTS, NEWCOMERS, rightRowOf } from '../cast.js';
import { todayOf, type Scene } from '../scene.js';

type Field = Exclude<keyof InstrumentChange, 'symbol' | 'effective'>;

const SILLY_PRICES = [0.1, 1, 40, 25.05, 100_000.5, 1e9, 1e12];
const SEGMENT_NAMES = VENUES.flatMap((venue) =>
  KINDS.filter((kind) => SEGMENTS[venue][kind]).map((kind) => ({ venue, kind })),
);

/** The quoted reference, or the one that the symbol began with if it has none. */
export function referenceOf({ rulebook }: Scene, symbol: string): number {
  const units = rulebook.listings.get(symbol)?.reference;
  return units ? rulebook.quoted(symbol, units) : rightRowOf(symbol).reference;
}

/** Mostly the reference times one of the factors, on the grid. */
function anyFigure(scene: Scene, symbol: string, factors: number[]): number | null {
  const { dice, rulebook } = scene;
  if (dice.percent(7)) return null;
  if (dice.percent(15)) return dice.pick(SILLY_PRICES);
  const segment = segmentOf(rulebook.listings.get(symbol) ?? rightRowOf(symbol));
  const units = Math.round(referenceOf(scene, symbol) * segment.priceScale * dice.pick(factors));
  return Math.min(toQuoted(segment, roundDownToTick(segment.ticks, units) || 1), 1e12);
}

/** A field that is added to instruments needs a row here before this compiles. */
const SLIPS: Record<Field, (scene: Scene, symbol: string) => Partial<InstrumentChange>> = {
  venue: ({ dice }) => ({ venue: dice.pick(VENUES) }),
  kind: ({ dice }) => (dice.percent(70) ? dice.pick(SEGMENT_NAMES) : { kind: dice.pick(KINDS) }),
  name: ({ dice }) => ({ name: dice.pick(['Hòa Phát', 'x']) }),
  reference: (scene, symbol) => ({ reference: anyFigure(scene, symbol, [0.8, 0.95, 1, 1.1, 10]) }),
  ceiling: (scene, symbol) => ({ ceiling: anyFigure(scene, symbol, [0.9, 1, 1.01, 1.3]) }),
  floor: (scene, symbol) => ({ floor: anyFigure(scene, symbol, [0.5, 0.99, 1, 1.1]) }),
  status: ({ dice }) => ({ status: dice.pick(SYMBOL_STATUSES) }),
  firstDay: ({ dice }) => ({ firstDay: dice.percent(50) }),
  foreignRoom: ({ dice }) => ({ foreignRoom: dice.any([null, -500, 0, 1000, 40_000, 1e15]) }),
  underlying: ({ dice, symbols }) => ({ underlying: dice.any([null, 'NONE', dice.pick(symbols)]) }),
  ratio: ({ dice }) => ({ ratio: dice.any([null, 0.0001, 0.01, 1.9712, 1e6]) }),
  strike: ({ dice }) => ({ strike: dice.any([null, 1, 45_000, 45_000.5, 1e10]) }),
  expiry: ({ dice, now }) => ({
    expiry: dice.any([null, addDays(dayOf(now), dice.between(-2, 9))]),
  }),
  resting: ({ dice }) => ({ resting: dice.percent(30) }),
  initialMarginPpm: ({ dice }) => ({ initialMarginPpm: dice.any([null, 1, 250_000, 1_000_000]) }),
};

/** Those that can move money come up more often. */
const FIELDS = [...Object.keys(SLIPS), 'reference', 'reference', 'reference', 'kind'] as Field[];

/** Often none; else the day before, this one, or a later one that may be no trading day. */
function anyDate(scene: Scene): { effective?: Day } {
  const { dice, rulebook, now } = scene;
  if (dice.percent(55)) return {};
  if (dice.percent(25)) return { effective: addDays(dayOf(now), dice.between(0, 2)) };
  return { effective: rulebook.calendar.shift(todayOf(scene), dice.pick([-1, 0, 1, 1, 1, 2])) };
}

/** A few wrong fields, alone or in the symbol's whole row. A new symbol's row is often right. */
export function anyChange(scene: Scene): InstrumentChange {
  const { dice, symbols, rulebook } = scene;
  const symbol = dice.pick(symbols);
  const isNew = !rulebook.listings.has(symbol);
  const change = isNew || dice.percent(15) ? { ...rightRowOf(symbol) } : { symbol };
  for (let left = dice.pick(isNew ? [0, 0, 1] : [1, 1, 1, 2, 3]); left > 0; left -= 1) {
    Object.assign(change, SLIPS[dice.pick(FIELDS)](scene, symbol));
  }
  return { ...change, ...anyDate(scene) };
}

/** A new symbol, as it should be or as a stock. */
export function anyNewListing(scene: Scene): InstrumentChange {
  const row = scene.dice.pick(NEWCOMERS);
  return { ...row, ...(scene.dice.percent(40) && { kind: 'STOCK' }), ...anyDate(scene) };
}

/** Every symbol at the reference that it has now, dated for the trading day or not at all. */
export function morningFile(scene: Scene): InstrumentChange[] {
  const date = scene.dice.percent(60) ? { effective: todayOf(scene) } : {};
  return [...INSTRUMENTS, ...CONTRACTS].map((row) => {
    const { venue, kind } = scene.rulebook.listings.get(row.symbol) ?? row;
    const first = scene.rulebook.listings.has(row.symbol) ? { symbol: row.symbol } : row;
    const room = row.foreignRoom === undefined ? {} : { foreignRoom: row.foreignRoom };
    return { ...first, venue, kind, reference: referenceOf(scene, row.symbol), ...room, ...date };
  });
}
