import {
  isHalted,
  listingOf,
  reopeningAt,
  segmentOf,
  toUnits,
  warrantLastDay,
  type Calendar,
  type Instrument,
  type TradingDay,
} from '#market';
import type { InstrumentChange } from './change.js';

function blankInstrument({ symbol, venue, kind }: InstrumentChange): Instrument {
  if (!venue || !kind) throw new Error(`${symbol} is new, and has no venue or kind`);
  const prices = { reference: null, publishedCeiling: null, publishedFloor: null };
  const history = { firstDay: false, reopening: null, idleDays: 0, suspendedDays: 0 };
  const past = { rolledReference: null, closes: [] };
  const warrant = { underlying: null, ratio: null, strike: null };
  const life = { expiry: null, lastDay: null, expired: false, resting: false };
  const future = { initialMarginPpm: null, finalValue: null, settlementPrice: null };
  const terms = { ...prices, ...history, ...past, ...warrant, ...life, ...future };
  return { symbol, name: '', venue, kind, status: 'NORMAL', ...terms };
}

function given<Value>(value: Value | undefined, otherwise: Value): Value {
  return value === undefined ? otherwise : value;
}

/** For a change that `checkInstrumentChange` has passed. */
export function changeInstrument(
  current: Instrument | undefined,
  change: InstrumentChange,
): Instrument {
  const before = current ?? blankInstrument(change);
  const venue = change.venue ?? before.venue;
  const kind = change.kind ?? before.kind;
  const units = (quoted: number | null | undefined) =>
    typeof quoted === 'number' ? toUnits(segmentOf({ venue, kind }), quoted) : quoted;
  const reference = given(units(change.reference), before.reference);
  const firstDay = change.firstDay ?? before.firstDay;
  // Published limits belong to the reference, venue and band that they were published for.
  const sameSegment = venue === before.venue && kind === before.kind;
  const same = sameSegment && reference === before.reference && firstDay === before.firstDay;
  const leftWarrants = before.kind === 'WARRANT' && kind !== 'WARRANT';
  const expiry = given(change.expiry, leftWarrants ? null : before.expiry);
  // A settlement price is for one expiry, and a symbol may be used again for a later warrant.
  const renewed = expiry !== before.expiry && { expired: false, settlementPrice: null };
  return {
    ...before,
    ...renewed,
    expiry,
    strike: given(change.strike, leftWarrants ? null : before.strike),
    resting: change.resting ?? before.resting,
    venue,
    kind,
    reference,
    firstDay,
    name: change.name ?? before.name,
    status: change.status ?? before.status,
    publishedCeiling: given(units(change.ceiling), same ? before.publishedCeiling : null),
    publishedFloor: given(units(change.floor), same ? before.publishedFloor : null),
    underlying: given(change.underlying, leftWarrants ? null : before.underlying),
    ratio: given(change.ratio, leftWarrants ? null : before.ratio),
    initialMarginPpm: given(change.initialMarginPpm, before.initialMarginPpm),
    idleDays: before.firstDay && !firstDay ? 0 : before.idleDays,
  };
}

/** A halt lifted in the day is followed by an auction. */
export function withReopening(
  before: Instrument | undefined,
  after: Instrument,
  tradingDay: TradingDay,
  now: number,
): Instrument {
  const listing = listingOf(after);
  if (isHalted(listing)) return { ...after, reopening: null };
  if (!before || !isHalted(listingOf(before))) return after;
  return { ...after, reopening: reopeningAt(listing, tradingDay, now) };
}

export function withLastDay(instrument: Instrument, calendar: Calendar): Instrument {
  const { expiry } = instrument;
  return { ...instrument, lastDay: expiry && warrantLastDay(calendar, expiry) };
}
