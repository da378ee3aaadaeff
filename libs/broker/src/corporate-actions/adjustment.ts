import {
  adjustWarrant,
  bandLimits,
  exPriceOf,
  segmentOf,
  type Instrument,
  type Repricing,
  type WarrantTerms,
} from '#market';
import { bySymbol } from '../records/groups.js';
import { highestUnits, MAX_SHARE_PRICE } from '../reference/change-checks.js';
import type { InstrumentChange } from '../reference/change.js';
import { NO_LIMITS, UNPRICED } from '../reference/instrument-changes.js';
import type { Revision } from '../reference/revision.js';
import { movesPrice, type ActionTerms, type Adjustment } from './action.js';

/** What a load could give. A wild reference from ops must not make terms too large to store. */
const RATIOS = { least: 0.0001, most: 1e6 };

function withinBounds({ strike, ratio }: WarrantTerms): WarrantTerms {
  return {
    strike: strike === null ? null : Math.min(strike, MAX_SHARE_PRICE),
    ratio: ratio === null ? null : Math.min(Math.max(ratio, RATIOS.least), RATIOS.most),
  };
}

function warrantsAfter(
  instruments: ReadonlyMap<string, Instrument>,
  symbol: string,
  repricing: Repricing,
): Adjustment['warrants'] {
  if (repricing.before === repricing.reference) return [];
  const live = [...instruments.values()].filter((it) => it.underlying === symbol && !it.expired);
  return live.map((warrant) => {
    const from = { strike: warrant.strike, ratio: warrant.ratio };
    return { symbol: warrant.symbol, from, to: withinBounds(adjustWarrant(from, repricing)) };
  });
}

/** What a symbol's actions make of a reference. Holidays can bring two ex-dates onto one day. */
export function adjustmentFor(
  instruments: ReadonlyMap<string, Instrument>,
  instrument: Instrument,
  before: number,
  actions: readonly ActionTerms[],
): Adjustment {
  let reference = before;
  let wideBand = false;
  for (const events of bySymbol(actions, ({ exDate }) => exDate).values()) {
    const price = exPriceOf(segmentOf(instrument).ticks, reference, events);
    reference = price.reference;
    wideBand ||= price.wideBand;
  }
  const warrants = warrantsAfter(instruments, instrument.symbol, { before, reference });
  return { before, reference, wideBand, loaded: false, warrants };
}

/** The instrument at its new reference. Published limits stay if they lie around that. */
export function repriced(instrument: Instrument, { reference, wideBand }: Adjustment): Instrument {
  const { publishedCeiling: ceiling, publishedFloor: floor } = instrument;
  const isInside = (ceiling ?? Infinity) >= reference && (floor ?? 0) <= reference;
  if (isInside && (ceiling ?? floor) !== null) return { ...instrument, reference };
  const { band, ticks } = segmentOf(instrument);
  if (!wideBand || typeof band === 'string') return { ...instrument, ...NO_LIMITS, reference };
  // As published limits, the wide band comes without a first day's bans, and for one day only.
  const limits = bandLimits(ticks, reference, band.firstDay);
  return {
    ...instrument,
    reference,
    publishedCeiling: limits.ceiling,
    publishedFloor: limits.floor,
  };
}

function setTerms(revision: Revision, symbol: string, from: WarrantTerms, to: WarrantTerms): void {
  const warrant = revision.instruments.get(symbol);
  if (!warrant) return;
  const strike = warrant.strike === from.strike ? to.strike : warrant.strike;
  const ratio = warrant.ratio === from.ratio ? to.ratio : warrant.ratio;
  revision.instruments.set(symbol, { ...warrant, strike, ratio });
}

/** Whatever ops have loaded since the adjustment stays as they gave it. */
export function takeBack(revision: Revision, symbol: string, adjustment: Adjustment): void {
  for (const it of adjustment.warrants) setTerms(revision, it.symbol, it.to, it.from);
  const instrument = revision.instruments.get(symbol);
  if (adjustment.loaded || instrument?.reference !== adjustment.reference) return;
  revision.instruments.set(symbol, { ...instrument, ...NO_LIMITS, reference: adjustment.before });
}

/** Adjusts a symbol and its warrants for the actions of the coming day. What ops loaded for it wins. */
export function adjust(
  revision: Revision,
  symbol: string,
  actions: readonly ActionTerms[],
): Adjustment | null {
  const { instruments } = revision;
  const instrument = instruments.get(symbol);
  const exDate = actions.findLast(movesPrice)?.exDate;
  if (!instrument || instrument.reference === null || !exDate) return null;
  const isDated = (whose: string, field: keyof InstrumentChange) =>
    revision
      .logOf(whose)
      .rows.some(({ change }) => change[field] !== undefined && (change.effective ?? '') >= exDate);
  const { reference } = instrument;
  const before = instrument.rolledReference ?? reference;
  let adjustment = adjustmentFor(instruments, instrument, before, actions);
  if (reference !== before || isDated(symbol, 'reference')) {
    const warrants = warrantsAfter(instruments, symbol, { before, reference });
    adjustment = { before, reference, wideBand: false, loaded: true, warrants };
  } else if (adjustment.reference > highestUnits(instrument)) {
    instruments.set(symbol, { ...instrument, ...UNPRICED });
    const detail = `${symbol} has stopped trading: its ex-date's reference would be ${adjustment.reference}. Load it again, with a reference.`;
    revision.incidents.push({ alarm: 'BOUNDARY_FAULT', symbol, detail });
    return null;
  } else {
    instruments.set(symbol, repriced(instrument, adjustment));
  }
  for (const { symbol: warrant, from, to } of adjustment.warrants) {
    if (isDated(warrant, 'strike')) to.strike = from.strike;
    if (isDated(warrant, 'ratio')) to.ratio = from.ratio;
    setTerms(revision, warrant, from, to);
  }
  return adjustment;
}
