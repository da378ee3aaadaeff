import { bandLimits, warrantLimits, type Limits } from './limits.js';
import { isFuture, segmentOf } from './segments.js';
import type { Day } from './time.js';
import {
  isHalted,
  type Kind,
  type Listing,
  type Period,
  type SymbolStatus,
  type Venue,
} from './vocabulary.js';

/** What is on file for a symbol; `listingOf` derives from it what trades today. */
export interface Instrument {
  symbol: string;
  name: string;
  venue: Venue;
  kind: Kind;
  status: SymbolStatus;
  /** Whether ops themselves have stopped it, which no file can undo. */
  haltedByOps: boolean;
  /** Whether it is restricted, or will be when its halt is lifted. */
  restricted: boolean;
  /** This is set between its last day on one venue and its first on the next. Its status is kept. */
  resting: boolean;
  reference: number | null;
  /** This is the reference that the last day's trading gave, before any corporate action or load. */
  rolledReference: number | null;
  /** A share's latest closes, oldest first, on which its warrants settle. */
  closes: readonly number[];
  /** Limits that the exchange published, which win over computed ones for the day. */
  publishedCeiling: number | null;
  publishedFloor: number | null;
  firstDay: boolean;
  underlying: string | null;
  ratio: number | null;
  strike: number | null;
  expiry: Day | null;
  /** A warrant's last trading day, which follows from its expiry and the calendar. */
  lastDay: Day | null;
  /** Whether a warrant's positions have been turned into its payout. */
  expired: boolean;
  reopening: Period | null;
  /** Trading days in a row without a round-lot match, and those of them that ended halted. */
  idleDays: number;
  suspendedDays: number;
  /** A future's own rate; without one the broker's setting applies. */
  initialMarginPpm: number | null;
  /** What one contract is worth at its final price, in dong: that price is finer than a tick. */
  finalValue: number | null;
  /**
   * What a future's positions were last marked at, if it has ever traded; or what a warrant
   * settles at. No load changes it.
   */
  settlementPrice: number | null;
}

/** A day's round-lot matches in one symbol. */
export interface DayTotals {
  close: number;
  volume: number;
  value: number;
  /** Only futures have this. It is null if all their trades were in auctions other than the closing one. */
  settlementPrice?: number | null;
}

const LONG_SUSPENSION_DAYS = 25;
const MEAN_STEP = 100;

function computedLimits(instrument: Instrument, underlying: Listing | undefined): Limits | null {
  const { band, ticks } = segmentOf(instrument);
  const { reference, ratio } = instrument;
  if (reference === null || band === 'NONE') return null;
  if (band !== 'OF_UNDERLYING') {
    return bandLimits(ticks, reference, instrument.firstDay ? band.firstDay : band.normal);
  }
  if (!underlying || ratio === null) return null;
  const { reference: base, ceiling, floor } = underlying;
  if (base === null || ceiling === null || floor === null) return null;
  return warrantLimits(ticks, reference, ratio, { reference: base, ceiling, floor });
}

export function listingOf(instrument: Instrument, underlying?: Listing): Listing {
  const { symbol, venue, kind, firstDay, reopening } = instrument;
  const status = instrument.resting && !isHalted(instrument) ? 'SUSPENDED' : instrument.status;
  const banded = segmentOf(instrument).band !== 'NONE';
  const computed = computedLimits(instrument, underlying);
  const ceiling = banded ? (instrument.publishedCeiling ?? computed?.ceiling ?? null) : null;
  const floor = banded ? (instrument.publishedFloor ?? computed?.floor ?? null) : null;
  // A warrant whose limits cannot be worked out must not trade as if it had none.
  const tradable = !banded || (ceiling !== null && floor !== null);
  const reference = tradable ? instrument.reference : null;
  const listing = { symbol, venue, kind, status, reference, ceiling, floor, firstDay, reopening };
  if (kind === 'WARRANT') return { ...listing, lastDay: instrument.lastDay };
  if (!isFuture(instrument)) return listing;
  const { initialMarginPpm, finalValue, settlementPrice } = instrument;
  return { ...listing, initialMarginPpm, finalValue, settlementPrice };
}

export function listingsOf(instruments: ReadonlyMap<string, Instrument>): Map<string, Listing> {
  const listings = new Map<string, Listing>();
  for (const [symbol, instrument] of instruments) {
    const underlying = instruments.get(instrument.underlying ?? '');
    listings.set(symbol, listingOf(instrument, underlying && listingOf(underlying)));
  }
  return listings;
}

/** Weighted by volume, and rounded half up to a step. */
function meanPrice({ volume, value }: Pick<DayTotals, 'volume' | 'value'>, step: number): number {
  const divisor = BigInt(volume) * BigInt(step);
  return Number((BigInt(value) * 2n + divisor) / (divisor * 2n)) * step;
}

/** The closing auction's price, else the mean of continuous trades, if there were any. */
export function settlementPriceOf(
  closingAuction: number | null,
  continuous: Pick<DayTotals, 'volume' | 'value'>,
): number | null {
  return closingAuction ?? (continuous.volume > 0 ? meanPrice(continuous, 1) : null);
}

/** What a future is marked at when the day ends. Until it has first settled, its reference serves. */
export function markingPrice(instrument: Instrument, totals: DayTotals | undefined): number | null {
  return totals?.settlementPrice ?? instrument.settlementPrice ?? instrument.reference;
}

function nextPrices(instrument: Instrument, totals: DayTotals | undefined) {
  const { reference, settlementPrice } = instrument;
  switch (segmentOf(instrument).nextReference) {
    case 'CLOSE':
      return { reference: totals?.close ?? reference };
    case 'MEAN':
      return { reference: totals ? meanPrice(totals, MEAN_STEP) : reference };
    case 'SETTLEMENT_PRICE': {
      // A future that has never traded, or that has been stopped, keeps the reference that it was given.
      if (!totals && (settlementPrice === null || reference === null)) return {};
      const price = markingPrice(instrument, totals);
      return { reference: price, settlementPrice: price };
    }
  }
}

/** The instrument on the next trading day. `totals` is absent after a day without a match. */
export function rollInstrument(instrument: Instrument, totals: DayTotals | undefined): Instrument {
  const cleared = { publishedCeiling: null, publishedFloor: null, reopening: null };
  const priced = { ...instrument, ...cleared, ...nextPrices(instrument, totals) };
  const rolled = { ...priced, rolledReference: priced.reference };
  if (totals) return { ...rolled, firstDay: false, idleDays: 0, suspendedDays: 0 };
  const idleDays = instrument.reference === null ? 0 : instrument.idleDays + 1;
  const suspendedDays = isHalted(instrument) ? instrument.suspendedDays + 1 : 0;
  const idleTooLong = idleDays > (segmentOf(instrument).maxIdleDays ?? Infinity);
  const firstDay = instrument.firstDay || idleTooLong || suspendedDays >= LONG_SUSPENSION_DAYS;
  return { ...rolled, firstDay, idleDays, suspendedDays };
}
