import { dayOf, listingOf, type Day, type Instrument, type Listing } from '#market';
import { bySymbol } from '../records/groups.js';
import { Underlyings } from './change-checks.js';
import {
  fieldsOf,
  INSTRUMENT_FIELDS,
  type InstrumentChange,
  type InstrumentField,
} from './change.js';
import type { Catalogue, DatedChange, Facts, LoadLog } from './facts.js';
import { differences, figuresOf, type Difference, type Figures } from './figures.js';
import { changeInstrument, defiesHalt } from './instrument-changes.js';
import { obstacleTo } from './obstacles.js';
import { isAmong, isInstruction, isRepeat, newsIn } from './repeats.js';
import { Revision } from './revision.js';
import { vet, type Objection } from './vetting.js';

export const LOAD_SKIPS = ['DAY_ENDED', 'ALREADY_LOADED', 'HALTED_BY_OPS'] as const;

/** `index` is the change's place in the load. */
interface Placed {
  index: number;
  symbol: string;
}

export type LoadFault = Placed & Objection;

export interface LoadSkip extends Placed {
  reason: (typeof LOAD_SKIPS)[number];
  /** Where the rest of the row was taken, the fields that were not. */
  fields?: InstrumentField[];
}

export interface LoadPlan {
  /** With any of these, nothing of the load may be stored. */
  faults: LoadFault[];
  revision: Revision;
  /** Those to symbols that were on file come first. */
  differences: Difference[];
  skipped: LoadSkip[];
  /** The symbols that were loaded, other than any that still lack a reference to trade on. */
  mended: string[];
}

/** By their day these will have moved, so stating today's value is a change too. */
const MOVING: readonly InstrumentField[] = ['reference', 'ceiling', 'floor', 'foreignRoom'];

const TWICE: Objection = {
  field: 'symbol',
  detail: { en: 'is given twice for the same day', vi: 'xuất hiện hai lần cho cùng một ngày' },
};

class Load {
  private readonly revision: Revision;
  private readonly underlyings: Underlyings;
  private readonly lastDay: Day;
  private readonly lastLogs: Map<string, LoadLog>;
  private readonly waiting: Map<string, DatedChange[]>;
  private readonly rowsOf: Map<string, InstrumentChange[]>;
  private readonly seen = new Set<string>();
  /** The index of each symbol's row for this trading day. */
  private readonly applied = new Map<string, number>();
  private readonly faults: LoadFault[] = [];
  private readonly skipped: LoadSkip[] = [];
  private readonly later: Difference[] = [];

  constructor(
    private readonly catalogue: Catalogue,
    private readonly facts: Facts,
    private readonly changes: readonly InstrumentChange[],
    private readonly fromFile: boolean,
  ) {
    this.revision = new Revision(catalogue, facts);
    const today = this.revision.tradingDay.day;
    this.lastDay = catalogue.rulebook.calendar.shift(today, -1);
    const current = changes.filter(({ effective }) => !effective || effective > this.lastDay);
    this.underlyings = new Underlyings(catalogue.instruments, current);
    const isBetweenDays = dayOf(catalogue.now) < today;
    const lastLogs = facts.logs.filter(({ day }) => isBetweenDays && day === this.lastDay);
    this.lastLogs = new Map(lastLogs.map((log) => [log.symbol, log]));
    this.rowsOf = bySymbol(changes, ({ symbol }) => symbol);
    this.waiting = bySymbol(facts.scheduled, ({ change }) => change.symbol);
  }

  plan(): LoadPlan {
    const { revision, faults, skipped, fromFile } = this;
    const dated: (DatedChange & { index: number })[] = [];
    for (const [index, change] of this.changes.entries()) {
      const { effective } = change;
      if (effective && effective > revision.tradingDay.day)
        dated.push({ index, effective, change, fromFile });
      else if (effective && effective <= this.lastDay) this.takePast(index, change);
      else this.take(index, change);
    }
    dated.sort((a, b) => a.effective.localeCompare(b.effective));
    for (const { index, ...later } of dated) this.schedule(index, later);
    const listings = faults.length === 0 ? revision.changedListings() : [];
    for (const listing of listings) this.checkAgainstTrading(listing);
    for (const list of [faults, skipped]) list.sort((a, b) => a.index - b.index);
    const found = [...this.differencesNow(listings), ...this.later];
    const isNew = ({ symbol }: Difference) => Number(!this.catalogue.instruments.has(symbol));
    found.sort((a, b) => isNew(a) - isNew(b));
    return { faults, revision, differences: found, skipped, mended: this.mended() };
  }

  /** A delisting is the one thing that still holds after its day, unless another row follows it up. */
  private takePast(index: number, { symbol, status }: InstrumentChange): void {
    const delists = status === 'DELISTED' && this.catalogue.instruments.has(symbol);
    if (delists && this.rowsOf.get(symbol)?.length === 1) this.take(index, { symbol, status });
    else this.skipped.push({ index, symbol, reason: 'DAY_ENDED' });
  }

  private take(index: number, change: InstrumentChange): void {
    const { revision, fromFile } = this;
    const { symbol } = change;
    if (this.isTwice(index, symbol, revision.tradingDay.day)) return;
    const current = revision.instruments.get(symbol);
    const row = { change, fromFile };
    const stopped = current?.reference === null;
    if (current && !stopped && this.isLastDays(change)) {
      if (this.wouldChange(current, change, fieldsOf(change)).length === 0) return;
      this.skipped.push({ index, symbol, reason: 'DAY_ENDED' });
      return;
    }
    const news = newsIn(row, revision.logOf(symbol), stopped);
    if (!this.passes(index, current, news, false)) return;
    const stale = fieldsOf(change).filter((field) => news[field] === undefined);
    const fields = current ? this.wouldChange(current, change, stale) : [];
    if (fields.length > 0) {
      const rest = fieldsOf(news).length > 0 && { fields };
      this.skipped.push({ index, symbol, reason: 'ALREADY_LOADED', ...rest });
    }
    if (fromFile && defiesHalt(current, news)) {
      this.skipped.push({ index, symbol, reason: 'HALTED_BY_OPS', fields: ['status'] });
    }
    revision.load(row, news);
    this.applied.set(symbol, index);
  }

  /** Whether an undated row, loaded between two trading days, is a copy of one for the first. */
  private isLastDays(change: InstrumentChange): boolean {
    const row = { change, fromFile: this.fromFile };
    if (change.effective || isInstruction(row)) return false;
    return isAmong(this.lastLogs.get(change.symbol)?.rows ?? [], change);
  }

  private wouldChange(current: Instrument, change: InstrumentChange, fields: InstrumentField[]) {
    if (fields.length === 0) return fields;
    const published = figuresOf(current, this.revision.roomOf(current.symbol));
    const inForce = this.figuresBefore(current.symbol);
    return fields.filter((it) => change[it] !== published[it] && change[it] !== inForce?.[it]);
  }

  private schedule(index: number, dated: DatedChange): void {
    const { effective, change, fromFile } = dated;
    const { symbol } = change;
    if (this.isTwice(index, symbol, effective)) return;
    const waiting = this.waiting.get(symbol) ?? [];
    const sameDay = waiting.filter((it) => it.effective === effective);
    const rows = sameDay.map((it) => ({ change: it.change, fromFile: false }));
    if (isRepeat(rows, { change, fromFile })) {
      this.skipped.push({ index, symbol, reason: 'ALREADY_LOADED' });
      return;
    }
    const earlier = waiting.filter((it) => it.effective <= effective);
    const { instrument, room } = this.foresee(symbol, earlier);
    if (!this.passes(index, instrument, change, true)) return;
    const before = instrument && figuresOf(instrument, room);
    const after = { ...change, status: changeInstrument(instrument, change, fromFile).status };
    for (const field of fieldsOf(change)) {
      const [from, to] = [before?.[field] ?? null, after[field] ?? null];
      if (from === to && !MOVING.includes(field)) continue;
      this.later.push({ index, symbol, field, from, to, effective });
    }
    this.revision.scheduled.push(dated);
    this.waiting.set(symbol, waiting.toSpliced(earlier.length, 0, dated));
  }

  /** The symbol as these scheduled changes will leave it, prices aside. */
  private foresee(symbol: string, changes: readonly DatedChange[]) {
    const { facts, underlyings } = this;
    let instrument = this.revision.instruments.get(symbol);
    let room = this.revision.roomOf(symbol);
    for (const { change, fromFile } of changes) {
      if (vet(instrument, change, { facts, underlyings, later: true })) continue;
      instrument = changeInstrument(instrument, change, fromFile);
      if (change.foreignRoom !== undefined) room = change.foreignRoom;
    }
    return { instrument, room };
  }

  private isTwice(index: number, symbol: string, day: Day): boolean {
    const key = `${symbol} ${day}`;
    const isTwice = this.seen.has(key);
    if (isTwice) this.faults.push({ index, symbol, ...TWICE });
    this.seen.add(key);
    return isTwice;
  }

  private passes(
    index: number,
    current: Instrument | undefined,
    change: InstrumentChange,
    later: boolean,
  ): boolean {
    const { facts, underlyings } = this;
    const objection = vet(current, change, { facts, underlyings, later });
    if (objection) this.faults.push({ index, symbol: change.symbol, ...objection });
    return objection === null;
  }

  private checkAgainstTrading(listing: Listing): void {
    const detail = obstacleTo(this.revision, listing);
    if (!detail) return;
    const { symbol } = listing;
    const underlying = this.revision.instruments.get(symbol)?.underlying ?? '';
    const index = this.applied.get(symbol) ?? this.applied.get(underlying) ?? 0;
    this.faults.push({ index, symbol, field: null, detail });
  }

  private figuresBefore(symbol: string): Figures | undefined {
    const { instruments, rulebook } = this.catalogue;
    const instrument = instruments.get(symbol);
    const room = this.facts.rooms.get(symbol) ?? null;
    return instrument && figuresOf(instrument, room, rulebook.listing(symbol));
  }

  private differencesNow(listings: readonly Listing[]): Difference[] {
    const { revision, applied } = this;
    const symbols = new Set([...applied.keys(), ...listings.map(({ symbol }) => symbol)]);
    return [...symbols].flatMap((symbol) => {
      const instrument = revision.instruments.get(symbol);
      if (!instrument) return [];
      const underlying = revision.instruments.get(instrument.underlying ?? '');
      const listing = listingOf(instrument, underlying && listingOf(underlying));
      const after = figuresOf(instrument, revision.roomOf(symbol), listing);
      const found = differences(symbol, this.figuresBefore(symbol), after, INSTRUMENT_FIELDS);
      return found.map((difference) => ({ index: applied.get(symbol), ...difference }));
    });
  }

  private mended(): string[] {
    const { instruments, scheduled } = this.revision;
    const loaded = [...this.applied.keys(), ...scheduled.map(({ change }) => change.symbol)];
    return loaded.filter((symbol) => {
      const instrument = instruments.get(symbol);
      return instrument?.reference !== null || instrument.status === 'DELISTED';
    });
  }
}

/** Decides a whole load, and changes nothing. */
export function planLoad(
  catalogue: Catalogue,
  facts: Facts,
  changes: readonly InstrumentChange[],
  { fromFile = false } = {},
): LoadPlan {
  return new Load(catalogue, facts, changes, fromFile).plan();
}
