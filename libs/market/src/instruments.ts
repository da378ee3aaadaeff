import { bandLimits, warrantLimits, type Limits } from './limits.js';
import { isFuture, segmentOf } from './segments.js';
import type { Kind, Listing, Period, SymbolStatus, Venue } from './vocabulary.js';

/** What is on file for a symbol; `listingOf` derives from it what trades today. */
export interface Instrument {
  symbol: string;
  name: string;
  venue: Venue;
  kind: Kind;
  status: SymbolStatus;
  reference: number | null;
  /** Limits that the exchange published, which win over computed ones for the day. */
  publishedCeiling: number | null;
  publishedFloor: number | null;
  firstDay: boolean;
  underlying: string | null;
  ratio: number | null;
  reopening: Period | null;
  /** Trading days in a row without a round-lot match, and under suspension. */
  idleDays: number;
  suspendedDays: number;
  /** A future's own rate; without one the broker's setting applies. */
  initialMarginPpm: number | null;
  /** What one contract is worth at its final price, in dong: that price is finer than a tick. */
  finalValue: number | null;
}

/** A day's round-lot matches in one symbol. */
export interface DayTotals {
  close: number;
  volume: number;
  value: number;
  /** Futures only. Null if all their trades were in auctions other than the closing one. */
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
  const { symbol, venue, kind, status, firstDay, reopening } = instrument;
  const banded = segmentOf(instrument).band !== 'NONE';
  const computed = computedLimits(instrument, underlying);
  const ceiling = banded ? (instrument.publishedCeiling ?? computed?.ceiling ?? null) : null;
  const floor = banded ? (instrument.publishedFloor ?? computed?.floor ?? null) : null;
  // A warrant whose limits cannot be worked out must not trade as if it had none.
  const tradable = !banded || (ceiling !== null && floor !== null);
  const reference = tradable ? instrument.reference : null;
  const listing = { symbol, venue, kind, status, reference, ceiling, floor, firstDay, reopening };
  const { initialMarginPpm, finalValue } = instrument;
  return isFuture(instrument) ? { ...listing, initialMarginPpm, finalValue } : listing;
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

function nextReference(instrument: Instrument, totals: DayTotals): number | null {
  switch (segmentOf(instrument).nextReference) {
    case 'CLOSE':
      return totals.close;
    case 'MEAN':
      return meanPrice(totals, MEAN_STEP);
    case 'SETTLEMENT_PRICE':
      return totals.settlementPrice ?? instrument.reference;
  }
}

/** The instrument on the next trading day. `totals` is absent after a day without a match. */
export function rollInstrument(instrument: Instrument, totals: DayTotals | undefined): Instrument {
  const rolled = { ...instrument, publishedCeiling: null, publishedFloor: null, reopening: null };
  if (totals) {
    const reference = nextReference(instrument, totals);
    return { ...rolled, reference, firstDay: false, idleDays: 0, suspendedDays: 0 };
  }
  const idleDays = instrument.reference === null ? 0 : instrument.idleDays + 1;
  const suspendedDays = instrument.status === 'SUSPENDED' ? instrument.suspendedDays + 1 : 0;
  const idleTooLong = idleDays > (segmentOf(instrument).maxIdleDays ?? Infinity);
  const firstDay = instrument.firstDay || idleTooLong || suspendedDays >= LONG_SUSPENSION_DAYS;
  return { ...rolled, firstDay, idleDays, suspendedDays };
}
