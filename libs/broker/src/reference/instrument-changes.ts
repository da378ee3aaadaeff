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

export const NO_LIMITS = { publishedCeiling: null, publishedFloor: null };
export const UNPRICED = { reference: null, ...NO_LIMITS };

function blankInstrument({ symbol, venue, kind }: InstrumentChange): Instrument {
  if (!venue || !kind) throw new Error(`${symbol} is new, and has no venue or kind`);
  const history = { firstDay: false, reopening: null, idleDays: 0, suspendedDays: 0 };
  const past = { rolledReference: null, closes: [] };
  const warrant = { underlying: null, ratio: null, strike: null };
  const life = { expiry: null, lastDay: null, expired: false, resting: false };
  const future = { initialMarginPpm: null, finalValue: null, settlementPrice: null };
  const terms = { ...UNPRICED, ...history, ...past, ...warrant, ...life, ...future };
  const standing = { status: 'NORMAL', haltedByOps: false, restricted: false } as const;
  return { symbol, name: '', venue, kind, ...standing, ...terms };
}

/** Whether a file says that a symbol trades, though ops have stopped it. */
export function defiesHalt(
  current: Instrument | undefined,
  { status }: Pick<InstrumentChange, 'status'>,
): boolean {
  return current?.haltedByOps === true && status !== undefined && !isHalted({ status });
}

/** A halt lies over a restriction, so lifting it brings that back. */
function standingAfter(before: Instrument, { status }: InstrumentChange, fromFile: boolean) {
  if (status === undefined) return {};
  const haltedByOps = before.haltedByOps || !fromFile;
  // A symbol that is listed again starts afresh.
  if (status === 'DELISTED') return { status, haltedByOps, restricted: false };
  if (isHalted({ status })) return { status, haltedByOps };
  const restricted = status === 'RESTRICTED' || (before.restricted && isHalted(before));
  if (fromFile && before.haltedByOps) return { restricted };
  return { status: restricted ? 'RESTRICTED' : 'NORMAL', haltedByOps: false, restricted } as const;
}

function given<Value>(value: Value | undefined, otherwise: Value): Value {
  return value === undefined ? otherwise : value;
}

/** For a change that `checkInstrumentChange` has passed. */
export function changeInstrument(
  current: Instrument | undefined,
  change: InstrumentChange,
  fromFile = false,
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
    ...standingAfter(before, change, fromFile),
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
