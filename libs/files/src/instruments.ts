import { isDeepStrictEqual } from 'node:util';
import {
  isFuture,
  KINDS,
  readContractCode,
  SEGMENTS,
  SYMBOL_STATUSES,
  VENUES,
  type Day,
  type Kind,
  type SymbolStatus,
  type Venue,
} from '#market';
import { CELL, INSTRUMENT } from './causes.js';
import {
  isNoValue,
  optional,
  readBoolean,
  readDate,
  readSymbol,
  readText,
  wordReader,
} from './cells.js';
import {
  futuresKindOf,
  INSTRUMENT_LAYOUT,
  KIND_WORDS,
  kindOf,
  statusOf,
  VENUE_WORDS,
  type InstrumentField,
  type StatusWord,
} from './instrument-words.js';
import type { Mapping } from './mapping.js';
import { rateReader, readPercentAsPpm, readRatio, wholeReader } from './numbers.js';
import { openTable } from './open.js';
import { PRICE_FIELDS, priceReader, type PriceUnit } from './prices.js';
import { Unreadable } from './problems.js';
import type { Reading, Row, SkipReason, Table } from './table.js';
import { codeOf, fold } from './text.js';
import { POWERS } from './units.js';

/** One entry of the JSON form of `POST /v1/admin/instruments`. */
export interface InstrumentRecord {
  symbol: string;
  venue: Venue;
  kind: Kind;
  name?: string;
  reference?: number;
  ceiling?: number;
  floor?: number;
  status?: SymbolStatus;
  firstDay?: boolean;
  foreignRoom?: number;
  underlying?: string;
  ratio?: number;
  strike?: number;
  expiry?: Day;
  initialMarginPpm?: number;
  effective?: Day;
}

type Identity = Pick<InstrumentRecord, 'symbol' | 'venue' | 'kind'>;
type Known = ReadonlyMap<string, Pick<InstrumentRecord, 'venue' | 'kind'>>;

export interface InstrumentOptions extends Mapping {
  priceUnit?: PriceUnit;
  /** Short for `set=venue=…`. */
  venue?: Venue;
  /** The instruments that lenh has fill in the venue and the kind, which a price board leaves out. */
  known?: Known;
}

export interface InstrumentsFile extends Reading<InstrumentField> {
  /** `implied` names the fields that the row left out, and that were taken from what is on file. */
  rows: { row: number; record: InstrumentRecord; implied: ('venue' | 'kind')[] }[];
}

const readVenue = optional(wordReader(VENUE_WORDS, VENUES));
const readKind = optional(wordReader(KIND_WORDS, KINDS));
const readStatus = optional(
  (text) => statusOf(text) ?? new Unreadable(CELL.notOneOf(text, SYMBOL_STATUSES), 'RESTRICTED'),
);
const MAX_SYMBOL_SHOWN = 20;
/** Feeds call whichever contract is nearest VN30F1M, and so on. */
const ROLLING_NAME = /F[1-3][MQ]$/;

/** "Listed" in one column gives way to whatever another says about trading. */
function eitherStatus(one: StatusWord, other: StatusWord): StatusWord | undefined {
  if (one === 'LISTED') return other;
  return other === 'LISTED' ? one : undefined;
}

/** Skips a row for what is not traded here, without reading or checking its other cells. */
function whySkipped(
  table: Table<InstrumentField>,
  row: Row,
  symbol: string,
): SkipReason | undefined {
  const word = (field: InstrumentField) => fold(table.text(row, field));
  const venue = VENUE_WORDS.get(word('venue'));
  const statuses = table.texts(row, 'status').map(statusOf);
  const isDelisted = statuses.includes('DELISTED') && !statuses.includes('NORMAL');
  if (venue === 'DELISTED' || isDelisted) return 'DELISTED';
  if (table.read(row, 'delisted', optional(readBoolean))) return 'DELISTED';
  if (venue === 'OTC') return 'NOT_LISTED';
  const kind = kindOf(symbol, venue, KIND_WORDS.get(word('kind')));
  if (kind === 'INDEX') return 'INDEX';
  if (kind !== 'FUTURE') return undefined;
  if (ROLLING_NAME.test(symbol)) return 'ROLLING_NAME';
  return readContractCode(symbol)?.secondLeg ? 'SPREAD' : undefined;
}

function identify(table: Table<InstrumentField>, row: Row, known?: Known): Identity | undefined {
  const before = table.problems.count;
  const symbol = table.require(row, 'symbol', readSymbol);
  const venueWord = table.read(row, 'venue', readVenue);
  const kindWord = table.read(row, 'kind', readKind);
  if (symbol === undefined || table.problems.count > before) return undefined;

  const onFile = known?.get(symbol);
  const venue = venueWord ? (VENUES.find((name) => name === venueWord) ?? 'HNX') : onFile?.venue;
  const kindOnFile = onFile && KIND_WORDS.get(fold(onFile.kind));
  const meant = kindOf(symbol, venueWord ?? venue, kindWord ?? kindOnFile);
  const kind = meant === 'FUTURE' ? futuresKindOf(symbol) : KINDS.find((name) => name === meant);
  if (!venue) table.refuse(row, 'venue', INSTRUMENT.noVenue(symbol));
  else if (!kind && meant === 'FUTURE') table.refuse(row, 'symbol', INSTRUMENT.noContract(symbol));
  else if (!kind) table.refuse(row, 'kind', INSTRUMENT.noKind(symbol));
  else if (
    !SEGMENTS[venue][kind] ||
    (venueWord && venueWord !== venue && meant !== 'BOND' && meant !== 'FUTURE')
  ) {
    table.refuse(row, 'kind', INSTRUMENT.notTraded(venueWord ?? venue, kind));
  } else return { symbol, venue, kind };
  return undefined;
}

function recordReader(table: Table<InstrumentField>, priceUnit: PriceUnit | undefined) {
  const readPrices = priceReader(table, priceUnit);
  const power = POWERS[table.unitOf('foreignRoom') ?? 'shares'];
  const neighbours = table.textsOf('foreignRoom');
  const readRoom = optional(wholeReader({ power, neighbours, signed: true }));
  const readMargin = rateReader(table.rules.units.get('initialMargin')) ?? readPercentAsPpm;

  return (row: Row, identity: Identity): InstrumentRecord => {
    const name = table.read(row, 'name', optional(readText));
    const prices = readPrices(row, identity);
    const status = table.read(row, 'status', readStatus, eitherStatus);
    const future = isFuture(identity);
    const room = future ? undefined : table.read(row, 'foreignRoom', readRoom);
    const warrant = identity.kind === 'WARRANT';
    const record: InstrumentRecord = {
      ...identity,
      name,
      ...prices,
      status: SYMBOL_STATUSES.find((word) => word === status),
      firstDay: table.read(row, 'firstDay', optional(readBoolean)),
      // Room is negative where foreigners already hold more than they may.
      foreignRoom: room,
      underlying: warrant ? table.read(row, 'underlying', optional(readSymbol)) : undefined,
      ratio: warrant ? table.read(row, 'ratio', optional(readRatio)) : undefined,
      expiry: warrant ? table.read(row, 'expiry', optional(readDate)) : undefined,
      initialMarginPpm: future ? table.read(row, 'initialMargin', optional(readMargin)) : undefined,
      effective: table.read(row, 'effective', optional(readDate)),
    };
    for (const field of Object.keys(record) as (keyof InstrumentRecord)[]) {
      if (record[field] === undefined) delete record[field];
    }
    return record;
  };
}

type Entry = InstrumentsFile['rows'][number];

function impliedIn(table: Table<InstrumentField>, row: Row, record: Identity, known?: Known) {
  const onFile = known?.get(record.symbol);
  const isBlank = (field: InstrumentField) => isNoValue(table.text(row, field));
  return (['venue', 'kind'] as const).filter((it) => isBlank(it) && record[it] === onFile?.[it]);
}

/** A symbol that is on file is delisted, unless the row is about a venue that it has since left. */
function delisting(
  table: Table<InstrumentField>,
  row: Row,
  symbol: string,
  known?: Known,
): Entry | undefined {
  const onFile = known?.get(symbol);
  const word = VENUE_WORDS.get(fold(table.text(row, 'venue')));
  const venue = VENUES.find((name) => name === word);
  if (!onFile || (venue && venue !== onFile.venue)) return undefined;
  const effective = table.read(row, 'effective', optional(readDate));
  const record = {
    symbol,
    ...onFile,
    status: 'DELISTED',
    ...(effective && { effective }),
  } as const;
  return { row: row.number, record, implied: ['venue', 'kind'] };
}

function keyOf({ symbol, effective }: InstrumentRecord): string {
  return `${symbol} ${effective ?? ''}`;
}

/** Reads a CSV or xlsx file of instruments, or throws a `FileRefusal` with all its problems. */
export async function readInstruments(
  bytes: Uint8Array,
  options: InstrumentOptions = {},
): Promise<InstrumentsFile> {
  const { venue, priceUnit, set = [] } = options;
  const table = await openTable(bytes, INSTRUMENT_LAYOUT, {
    ...options,
    set: venue ? [...set, `venue=${venue}`] : set,
    vouched: priceUnit && PRICE_FIELDS.map((field) => [field, priceUnit]),
  });
  const readRecord = recordReader(table, priceUnit);
  const entries = new Map<string, Entry>();
  const delistings: [Row, Entry][] = [];
  for (const row of table.rows()) {
    const written = codeOf(table.text(row, 'symbol')).slice(0, MAX_SYMBOL_SHOWN);
    const reason = whySkipped(table, row, written);
    if (reason) {
      const entry = reason === 'DELISTED' && delisting(table, row, written, options.known);
      if (entry) delistings.push([row, entry]);
      else table.skip(row, reason, written);
      continue;
    }
    const identity = identify(table, row, options.known);
    if (!identity) continue;
    const record = readRecord(row, identity);
    const implied = impliedIn(table, row, record, options.known);
    const earlier = entries.get(keyOf(record));
    if (!earlier) entries.set(keyOf(record), { row: row.number, record, implied });
    else if (isDeepStrictEqual(earlier.record, record)) table.skip(row, 'REPEATED', record.symbol);
    else table.refuse(row, 'symbol', CELL.differs(record.symbol, earlier.row));
  }
  // A feed lists a symbol that has moved twice: as delisted from one venue, and on the other.
  for (const [row, entry] of delistings) {
    if (entries.has(keyOf(entry.record))) table.skip(row, 'DELISTED', entry.record.symbol);
    else entries.set(keyOf(entry.record), entry);
  }
  return { ...table.finish(), rows: [...entries.values()].sort((a, b) => a.row - b.row) };
}
