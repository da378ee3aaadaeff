import { segmentOf, toQuoted, type Instrument, type Limits } from '#market';
import type { InstrumentChange, InstrumentField } from './change.js';

/** A symbol in the terms of a change: every field, with quoted prices. */
export type Figures = Required<Pick<InstrumentChange, InstrumentField>>;
export type Figure = Figures[InstrumentField];

/** One field that a load changes. `index` is absent where a warrant only follows its underlying. */
export interface Difference {
  index?: number;
  symbol: string;
  field: InstrumentField;
  from: Figure;
  to: Figure;
  /** For a change that waits for its day. */
  effective?: string;
}

/** With the published limits, unless others are given. */
export function figuresOf(
  instrument: Instrument,
  foreignRoom: number | null,
  limits?: Record<keyof Limits, number | null>,
): Figures {
  const { venue, kind, name, status, firstDay, underlying, ratio, initialMarginPpm } = instrument;
  const quote = (units: number | null) =>
    units === null ? null : toQuoted(segmentOf(instrument), units);
  const prices = {
    reference: quote(instrument.reference),
    ceiling: quote(limits ? limits.ceiling : instrument.publishedCeiling),
    floor: quote(limits ? limits.floor : instrument.publishedFloor),
  };
  const terms = { firstDay, foreignRoom, underlying, ratio, initialMarginPpm };
  const { strike, expiry, resting } = instrument;
  return { venue, kind, name, status, resting, strike, expiry, ...prices, ...terms };
}

/** Of a new symbol, the fields that say something. */
export function differences(
  symbol: string,
  before: Figures | undefined,
  after: Figures,
  fields: readonly InstrumentField[],
): Difference[] {
  return fields
    .map((field) => ({ symbol, field, from: before ? before[field] : null, to: after[field] }))
    .filter(({ from, to }) => from !== to && (before || (to !== '' && to !== false)));
}
