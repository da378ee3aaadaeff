import { DEAL_BOARDS, END_OF_DAY, SCHEDULES, type DealBoard, type Schedule } from './schedules.js';
import { timeOfDay } from './time.js';
import { KINDS, type Kind, type Listing, type SizeLimits, type Venue } from './vocabulary.js';

/** Steps in rising order: each tick applies to prices below its bound. */
export type TickTable = readonly { below: number; tick: number }[];

/** The rules for one kind of instrument on one venue. */
export interface Segment {
  ticks: TickTable;
  /** Whole units in one unit of the quoted price: 1 where prices are in dong. */
  priceScale: number;
  /** What one unit of price is worth in dong, for a quantity of one. */
  unitValue: number;
  /** Paid for in full with cash or shares, or carried against collateral. */
  funding: 'CASH' | 'COLLATERAL';
  /** Whether the symbol is a contract code, which names its last day. */
  expires: boolean;
  hasForeignRoom: boolean;
  roundLot: number;
  /** This is either a figure or the name of the setting that holds it. */
  maxQuantity: number | keyof SizeLimits;
  /** Per cent either side of the reference. */
  band: { normal: number; firstDay: number } | 'OF_UNDERLYING' | 'NONE';
  schedule: Schedule;
  /** A restricted symbol has its own schedule, with no odd lots or put-throughs, or trades on one weekday. */
  restricted: Schedule | 'FRIDAYS';
  reopensWithAuction: boolean;
  nextReference: 'CLOSE' | 'MEAN' | 'SETTLEMENT_PRICE';
  /** More days than this without a match bring back the first day's rules. */
  maxIdleDays: number | null;
  dealBoards: readonly DealBoard[];
  minDealQuantity: number;
  dealsNeedFirstMatch: boolean;
  /** Orders and put-throughs that expire at this time keep their holds until staff release them. */
  staffReleaseAfter: number | null;
  settlement: { days: number; at: number };
}

function flat(tick: number): TickTable {
  return [{ below: Infinity, tick }];
}

const HOSE: Segment = {
  ticks: [
    { below: 10_000, tick: 10 },
    { below: 50_000, tick: 50 },
    { below: Infinity, tick: 100 },
  ],
  priceScale: 1,
  unitValue: 1,
  funding: 'CASH',
  expires: false,
  hasForeignRoom: true,
  roundLot: 100,
  maxQuantity: 500_000,
  band: { normal: 7, firstDay: 20 },
  schedule: SCHEDULES.HOSE,
  restricted: SCHEDULES.HOSE_RESTRICTED,
  reopensWithAuction: true,
  nextReference: 'CLOSE',
  maxIdleDays: null,
  dealBoards: DEAL_BOARDS.LISTED,
  minDealQuantity: 20_000,
  dealsNeedFirstMatch: true,
  staffReleaseAfter: timeOfDay('14:45'),
  settlement: { days: 2, at: timeOfDay('13:00') },
};

const HNX: Segment = {
  ...HOSE,
  ticks: flat(100),
  maxQuantity: 'maxQuantityHnx',
  band: { normal: 10, firstDay: 30 },
  schedule: SCHEDULES.HNX,
  restricted: 'FRIDAYS',
  minDealQuantity: 5_000,
};

const HNX_BOND: Segment = {
  ...HNX,
  ticks: flat(1),
  roundLot: 1,
  maxQuantity: 'maxQuantityBond',
  band: 'NONE',
  schedule: SCHEDULES.HNX_BOND,
  minDealQuantity: 1,
  dealsNeedFirstMatch: false,
  settlement: { days: 1, at: timeOfDay('15:00') },
};

const UPCOM: Segment = {
  ...HNX,
  maxQuantity: 'maxQuantityUpcom',
  band: { normal: 15, firstDay: 40 },
  schedule: SCHEDULES.UPCOM,
  reopensWithAuction: false,
  nextReference: 'MEAN',
  maxIdleDays: 25,
  dealBoards: DEAL_BOARDS.UPCOM,
  minDealQuantity: 100,
  staffReleaseAfter: null,
};

const BOND_FUTURE: Segment = {
  ...HNX,
  ticks: flat(1),
  unitValue: 10_000,
  funding: 'COLLATERAL',
  expires: true,
  hasForeignRoom: false,
  roundLot: 1,
  maxQuantity: 500,
  band: { normal: 3, firstDay: 3 },
  schedule: SCHEDULES.FUTURES,
  nextReference: 'SETTLEMENT_PRICE',
  dealBoards: [],
  minDealQuantity: 1,
  dealsNeedFirstMatch: false,
  staffReleaseAfter: null,
  settlement: { days: 0, at: END_OF_DAY },
};

/** Prices are in tenths of a point, and a point is worth 100,000 dong. */
const INDEX_FUTURE: Segment = {
  ...BOND_FUTURE,
  priceScale: 10,
  unitValue: 10_000,
  band: { normal: 7, firstDay: 7 },
};

export const SEGMENTS: Readonly<Record<Venue, Partial<Record<Kind, Segment>>>> = {
  HOSE: {
    STOCK: HOSE,
    FUND: HOSE,
    ETF: { ...HOSE, ticks: flat(10) },
    WARRANT: { ...HOSE, ticks: flat(10), band: 'OF_UNDERLYING' },
  },
  HNX: {
    STOCK: HNX,
    FUND: HNX,
    ETF: { ...HNX, ticks: flat(1) },
    BOND: HNX_BOND,
    INDEX_FUTURE,
    BOND_FUTURE,
  },
  UPCOM: { STOCK: UPCOM, FUND: UPCOM },
};

/** The kinds of instrument that are paid for in this way. */
export function kindsFundedBy(funding: Segment['funding']): Kind[] {
  const venues = Object.values(SEGMENTS);
  return KINDS.filter((kind) => venues.some((segments) => segments[kind]?.funding === funding));
}

/** Each venue's ordinary day, which is that of its stocks. */
export const VENUE_SCHEDULES: Readonly<Record<Venue, Schedule>> = {
  HOSE: HOSE.schedule,
  HNX: HNX.schedule,
  UPCOM: UPCOM.schedule,
};

export function segmentOf({ venue, kind }: Pick<Listing, 'venue' | 'kind'>): Segment {
  const segment = SEGMENTS[venue][kind];
  if (!segment) throw new Error(`${venue} does not trade ${kind}`);
  return segment;
}

export function isFuture(listing: Pick<Listing, 'venue' | 'kind'>): boolean {
  return segmentOf(listing).funding === 'COLLATERAL';
}

/** What one unit of the quoted price is worth in dong, for a quantity of one. */
export function multiplierOf({ priceScale, unitValue }: Segment): number {
  return priceScale * unitValue;
}

export function maxQuantityOf(segment: Segment, limits: SizeLimits): number {
  const most = segment.maxQuantity;
  const figure = typeof most === 'number' ? most : limits[most];
  return figure - (figure % segment.roundLot);
}

/** A price as users write it, in the whole units used inside. An off-grid price stays off it. */
export function toUnits(segment: Segment, quoted: number): number {
  const units = Math.round(quoted * segment.priceScale);
  return units / segment.priceScale === quoted ? units : quoted * segment.priceScale;
}

export function toQuoted(segment: Segment, units: number): number {
  return units / segment.priceScale;
}
