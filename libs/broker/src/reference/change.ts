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
  firstDay?: boolean;
  foreignRoom?: number | null;
  underlying?: string | null;
  ratio?: number | null;
  initialMarginPpm?: number | null;
  effective?: Day;
}

export interface FieldFault {
  field: keyof InstrumentChange;
  detail: Text;
}
