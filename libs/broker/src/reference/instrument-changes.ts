import {
  isHalted,
  isOnTick,
  listingOf,
  reopeningAt,
  segmentOf,
  SEGMENTS,
  toUnits,
  type Instrument,
  type Listing,
  type TradingDay,
} from '#market';
import type { FieldFault, InstrumentChange } from './change.js';
import { checkContract } from './contracts.js';

const PRICE_FIELDS = ['reference', 'ceiling', 'floor'] as const;
const IN_DONG = {
  en: 'prices are in dong, not thousands',
  vi: 'giá tính bằng đồng, không phải nghìn đồng',
};
const IN_POINTS = {
  en: 'prices are in points, to one decimal',
  vi: 'giá tính bằng điểm, một chữ số thập phân',
};

/** Whether the change says enough, and names a kind that its venue trades. */
function checkSegment(
  current: Instrument | undefined,
  change: InstrumentChange,
): FieldFault | null {
  const venue = change.venue ?? current?.venue;
  const kind = change.kind ?? current?.kind;
  if (!venue || !kind) {
    const detail = { en: 'is needed for a new symbol', vi: 'là bắt buộc với mã mới' };
    return { field: venue ? 'kind' : 'venue', detail };
  }
  const segment = SEGMENTS[venue][kind];
  if (!segment) {
    const detail = {
      en: `${venue} does not trade ${kind}`,
      vi: `${venue} không giao dịch ${kind}`,
    };
    return { field: 'kind', detail };
  }
  if (!current || segmentOf(current).settlement.days === segment.settlement.days) return null;
  const detail = {
    en: `a ${current.kind} cannot become a ${kind}`,
    vi: `không thể đổi ${current.kind} thành ${kind}`,
  };
  return { field: 'kind', detail };
}

function checkPrices(instrument: Instrument, change: InstrumentChange): FieldFault | null {
  const segment = segmentOf(instrument);
  for (const field of PRICE_FIELDS) {
    const quoted = change[field];
    if (typeof quoted !== 'number' || (field !== 'reference' && segment.band === 'NONE')) continue;
    const units = toUnits(segment, quoted);
    if (field === 'reference' ? Number.isInteger(units) : isOnTick(segment.ticks, units)) continue;
    const unit = segment.priceScale === 1 ? IN_DONG : IN_POINTS;
    const detail = {
      en: `${quoted} is off the price grid; ${unit.en}`,
      vi: `${quoted} không đúng bước giá; ${unit.vi}`,
    };
    return { field, detail };
  }
  const { reference, publishedCeiling: ceiling, publishedFloor: floor } = instrument;
  if (reference === null || segment.band === 'NONE') return null;
  if (ceiling !== null && ceiling < reference) {
    return {
      field: 'ceiling',
      detail: { en: 'is below the reference', vi: 'thấp hơn giá tham chiếu' },
    };
  }
  if (floor !== null && floor > reference) {
    return {
      field: 'floor',
      detail: { en: 'is above the reference', vi: 'cao hơn giá tham chiếu' },
    };
  }
  return null;
}

export function checkInstrumentChange(
  current: Instrument | undefined,
  change: InstrumentChange,
): FieldFault | null {
  const fault = checkSegment(current, change);
  if (fault) return fault;
  const instrument = changeInstrument(current, change);
  return checkContract(instrument) ?? checkPrices(instrument, change);
}

function blankInstrument({ symbol, venue, kind }: InstrumentChange): Instrument {
  if (!venue || !kind) throw new Error(`${symbol} is new, and has no venue or kind`);
  const prices = { reference: null, publishedCeiling: null, publishedFloor: null };
  const history = { firstDay: false, reopening: null, idleDays: 0, suspendedDays: 0 };
  const warrant = { underlying: null, ratio: null };
  const future = { initialMarginPpm: null, finalValue: null };
  const terms = { ...prices, ...history, ...warrant, ...future };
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
  return {
    ...before,
    venue,
    kind,
    reference,
    firstDay,
    name: change.name ?? before.name,
    status: change.status ?? before.status,
    publishedCeiling: given(units(change.ceiling), same ? before.publishedCeiling : null),
    publishedFloor: given(units(change.floor), same ? before.publishedFloor : null),
    underlying: given(change.underlying, before.underlying),
    ratio: given(change.ratio, before.ratio),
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
  if (isHalted(after)) return { ...after, reopening: null };
  if (!before || !isHalted(before)) return after;
  return { ...after, reopening: reopeningAt(listingOf(after), tradingDay, now) };
}

/** The terms that cannot change under live orders. */
export function changesTerms(before: Listing, after: Listing): boolean {
  const terms = ['venue', 'kind', 'reference', 'ceiling', 'floor'] as const;
  return terms.some((term) => before[term] !== after[term]);
}
