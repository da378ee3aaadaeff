import type { Day, Instrument } from '#market';
import type { InstrumentChange } from './change.js';
import type { Moment } from './rulebook.js';

/** What is on file at one instant. */
export interface Catalogue extends Moment {
  instruments: ReadonlyMap<string, Instrument>;
}

export interface DatedChange {
  effective: Day;
  change: InstrumentChange;
  fromFile: boolean;
}

export interface LoadedRow {
  change: InstrumentChange;
  fromFile: boolean;
  /** What takes a dated row back, should an earlier day become a trading day after all. */
  undo?: InstrumentChange;
}

/** What has been loaded for one symbol and one trading day. */
export interface LoadLog {
  day: Day;
  symbol: string;
  /** Oldest first. */
  rows: LoadedRow[];
  /** The latest figure for its foreign room. */
  room: number | null;
}

/** What a change depends on besides the catalogue. It need only cover the symbols concerned. */
export interface Facts {
  /** Symbols with an order, put-through or advertisement at the exchange or on its way there. */
  busy: ReadonlySet<string>;
  /** Symbols with a trade of any kind on this trading day. */
  traded: ReadonlySet<string>;
  /** Symbols that an order or a position has ever named. It matters only to a change of kind. */
  used: ReadonlySet<string>;
  rooms: ReadonlyMap<string, number | null>;
  /** By effective date, and then in order of entry. */
  scheduled: readonly DatedChange[];
  /** Those of this trading day and of the one before it. */
  logs: readonly LoadLog[];
}
