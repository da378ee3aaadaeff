import {
  isFuture,
  isOnTick,
  segmentOf,
  SEGMENTS,
  SHARE_KINDS,
  toUnits,
  type Instrument,
  type Kind,
} from '#market';
import { fault, type Text } from '../refusals/language.js';
import type { FieldFault, InstrumentChange } from './change.js';
import { checkContract, MAX_CONTRACT_VALUE } from './contracts.js';
import { changeInstrument, UNPRICED } from './instrument-changes.js';

/** In dong: the highest price that an order can name, which a bond can therefore close at. */
export const MAX_PRICE = 1e12;
/** With the least ratio, this keeps the limits of a warrant on it below `MAX_PRICE`. */
export const MAX_SHARE_PRICE = 1e10;
const MIN_RATIO = 0.01;

const PRICE_FIELDS = ['reference', 'ceiling', 'floor'] as const;
const WARRANT_FIELDS = ['underlying', 'ratio', 'strike', 'expiry'] as const;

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
  used: boolean,
): FieldFault | null {
  const venue = change.venue ?? current?.venue;
  const kind = change.kind ?? current?.kind;
  if (!venue || !kind) {
    return fault(venue ? 'kind' : 'venue', 'is needed for a new symbol', 'là bắt buộc với mã mới');
  }
  const segment = SEGMENTS[venue][kind];
  if (!segment) {
    return fault('kind', `${venue} does not trade ${kind}`, `${venue} không giao dịch ${kind}`);
  }
  if (!current || segmentOf(current).settlement.days === segment.settlement.days) return null;
  // Nothing depends on such a symbol yet, so a mistyped listing can be put right.
  if (!used && current.reference === null) return null;
  return fault(
    'kind',
    `a ${current.kind} cannot become a ${kind}`,
    `không thể đổi ${current.kind} thành ${kind}`,
  );
}

export function highestUnits(instrument: Instrument): number {
  if (isFuture(instrument)) return MAX_CONTRACT_VALUE / segmentOf(instrument).unitValue;
  return instrument.kind === 'BOND' ? MAX_PRICE : MAX_SHARE_PRICE;
}

function checkPrice(
  instrument: Instrument,
  field: (typeof PRICE_FIELDS)[number],
  quoted: number,
): FieldFault | null {
  const segment = segmentOf(instrument);
  const units = toUnits(segment, quoted);
  if (units > highestUnits(instrument)) {
    const { kind } = instrument;
    return fault(field, `${quoted} is too high for a ${kind}`, `${quoted} quá cao với ${kind}`);
  }
  const onGrid = field === 'reference' ? Number.isInteger(units) : isOnTick(segment.ticks, units);
  if (onGrid && units >= (field === 'floor' ? 0 : 1)) return null;
  const unit = segment.priceScale === 1 ? IN_DONG : IN_POINTS;
  return fault(
    field,
    `${quoted} is off the price grid; ${unit.en}`,
    `${quoted} không đúng bước giá; ${unit.vi}`,
  );
}

function checkPrices(instrument: Instrument, change: InstrumentChange): FieldFault | null {
  for (const field of PRICE_FIELDS) {
    const quoted = change[field];
    const found = typeof quoted === 'number' ? checkPrice(instrument, field, quoted) : null;
    if (found) return found;
  }
  if (segmentOf(instrument).band === 'NONE') return null;
  if (PRICE_FIELDS.every((field) => change[field] === undefined)) return null;
  const { reference } = instrument;
  const ceiling = instrument.publishedCeiling ?? Infinity;
  const floor = instrument.publishedFloor ?? 0;
  if (reference !== null && ceiling < reference) {
    return fault('ceiling', 'is below the reference', 'thấp hơn giá tham chiếu');
  }
  if (reference !== null && floor > reference) {
    return fault('floor', 'is above the reference', 'cao hơn giá tham chiếu');
  }
  return floor > ceiling ? fault('floor', 'is above the ceiling', 'cao hơn giá trần') : null;
}

function checkWarrantTerms({ kind }: Instrument, change: InstrumentChange): FieldFault | null {
  const { symbol, underlying, ratio, strike } = change;
  const term = kind === 'WARRANT' ? undefined : WARRANT_FIELDS.find((field) => change[field]);
  if (term) return fault(term, 'is given only for a warrant', 'chỉ dùng cho chứng quyền');
  if (typeof strike === 'number' && (!Number.isInteger(strike) || strike > MAX_SHARE_PRICE)) {
    return fault(
      'strike',
      `must be whole dong, up to ${MAX_SHARE_PRICE}`,
      `phải là số đồng nguyên, tối đa ${MAX_SHARE_PRICE}`,
    );
  }
  if (underlying === symbol) {
    return fault('underlying', 'is the warrant itself', 'trùng với chính chứng quyền');
  }
  if (typeof ratio !== 'number' || ratio >= MIN_RATIO) return null;
  return fault('ratio', `must be at least ${MIN_RATIO}`, `phải từ ${MIN_RATIO} trở lên`);
}

/**
 * Whether a change makes sense by itself. Only what it states is looked at, so that a symbol can be
 * halted whatever is on file for it. One for a `later` day is not held to today's prices.
 */
export function checkInstrumentChange(
  current: Instrument | undefined,
  change: InstrumentChange,
  { used = true, later = false } = {},
): FieldFault | null {
  const found = checkSegment(current, change, used);
  if (found) return found;
  const before = current && later ? { ...current, ...UNPRICED } : current;
  const after = changeInstrument(before, change);
  const namesContract = after.kind !== current?.kind || change.initialMarginPpm !== undefined;
  return (
    (namesContract ? checkContract(after) : null) ??
    checkPrices(after, change) ??
    checkWarrantTerms(after, change)
  );
}

/** How the symbols of one load stand to each other and to those on file. */
export class Underlyings {
  private readonly kinds = new Map<string, Kind>();
  /** For each underlying, one of its warrants. */
  private readonly warrants = new Map<string, string>();

  constructor(
    private readonly onFile: ReadonlyMap<string, Instrument>,
    changes: readonly InstrumentChange[],
  ) {
    for (const { symbol, kind } of changes) if (kind) this.kinds.set(symbol, kind);
    const moved = changes.filter(({ underlying }) => underlying !== undefined);
    const restated = new Set(moved.map(({ symbol }) => symbol));
    for (const { symbol, kind, underlying } of onFile.values()) {
      if (kind !== 'WARRANT' || !underlying || restated.has(symbol)) continue;
      this.warrants.set(underlying, symbol);
    }
  }

  check(change: InstrumentChange): FieldFault | null {
    return this.checkAsWarrant(change) ?? this.checkAsUnderlying(change);
  }

  private checkAsWarrant({ underlying, ceiling }: InstrumentChange): FieldFault | null {
    if (!underlying) return null;
    const kind = this.kinds.get(underlying) ?? this.onFile.get(underlying)?.kind;
    if (!kind) {
      // With published limits a warrant can trade without its underlying.
      if (ceiling) return null;
      return fault('underlying', `${underlying} is not listed`, `không có mã ${underlying}`);
    }
    if (SHARE_KINDS.includes(kind)) return null;
    return fault(
      'underlying',
      `${underlying} is a ${kind}, not a share or fund`,
      `${underlying} là ${kind}, không phải cổ phiếu hay chứng chỉ quỹ`,
    );
  }

  private checkAsUnderlying({ symbol, kind }: InstrumentChange): FieldFault | null {
    const warrant = this.warrants.get(symbol);
    if (!warrant || !kind || SHARE_KINDS.includes(kind)) return null;
    if (kind === this.onFile.get(symbol)?.kind) return null;
    return fault(
      'kind',
      `the underlying of ${warrant} cannot be a ${kind}`,
      `chứng khoán cơ sở của ${warrant} không thể là ${kind}`,
    );
  }
}

/** For a symbol that orders or positions name. One that has stopped trading can be put right. */
export function whyKindIsKept(current: Instrument, { kind }: InstrumentChange): Text | null {
  const { symbol, reference, ratio } = current;
  if (!kind || (kind === 'WARRANT') === (current.kind === 'WARRANT')) return null;
  const wasAWarrant = kind === 'WARRANT' && ratio !== null;
  if (reference === null || wasAWarrant) return null;
  return {
    en: `${symbol} has had orders or positions as a ${current.kind}, so it cannot become a ${kind}. If it was listed wrongly, clear its reference first.`,
    vi: `${symbol} đã có lệnh hoặc số dư với loại ${current.kind} nên không thể đổi thành ${kind}. Nếu niêm yết nhầm, hãy xóa giá tham chiếu trước.`,
  };
}
