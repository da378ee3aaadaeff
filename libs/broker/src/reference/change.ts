import type { Day, Kind, SymbolStatus, Venue } from '#market';
import type { Text } from '../refusals/language.js';

/** What ops say about a symbol, with quoted prices. Whatever is left out stays as it is. */
export interface InstrumentChange {
  symbol: string;
  venue?: Venue;
  kind?: Kind;
  name?: string;
  reference?: number | null;
  ceiling?: number | null;
  floor?: number | null;
  status?: SymbolStatus;
  resting?: boolean;
  firstDay?: boolean;
  foreignRoom?: number | null;
  underlying?: string | null;
  ratio?: number | null;
  strike?: number | null;
  expiry?: Day | null;
  initialMarginPpm?: number | null;
  effective?: Day;
}

export interface FieldFault {
  field: keyof InstrumentChange;
  detail: Text;
}

/** The fields that decide a symbol's limits. They make sense only together. */
export const PRICING_FIELDS = [
  'venue',
  'kind',
  'reference',
  'ceiling',
  'floor',
  'firstDay',
  'underlying',
  'ratio',
] as const;

export const INSTRUMENT_FIELDS = [
  ...PRICING_FIELDS,
  'status',
  'foreignRoom',
  'initialMarginPpm',
  'name',
  'strike',
  'expiry',
  'resting',
] as const;

export type InstrumentField = (typeof INSTRUMENT_FIELDS)[number];

export function fieldsOf(change: InstrumentChange): InstrumentField[] {
  return INSTRUMENT_FIELDS.filter((field) => change[field] !== undefined);
}

/** A change of only these fields, to the values that they have in `values`. */
export function changeOf(
  symbol: string,
  values: Omit<InstrumentChange, 'symbol'>,
  fields: readonly InstrumentField[],
): InstrumentChange {
  return { symbol, ...Object.fromEntries(fields.map((field) => [field, values[field]])) };
}
