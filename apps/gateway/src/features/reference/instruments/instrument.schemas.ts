import { z } from 'zod';
import { INSTRUMENT_FIELDS } from '#broker';
import { KINDS, MAX_VALUE, SYMBOL_STATUSES, VENUES } from '#market';
import * as field from '../../../http/fields.js';

export const MAX_INSTRUMENTS = 20_000;
export const MAX_SCHEDULED = 100_000;
export const MAX_LISTED_CHANGES = 5000;

export const instrumentChange = z
  .strictObject({
    symbol: field.symbol,
    venue: field.word(VENUES).optional().describe('Required for a new symbol.'),
    kind: field.word(KINDS).optional().describe('Required for a new symbol.'),
    name: field.text(300).optional(),
    reference: field.price.nullable().optional(),
    ceiling: field.price.nullable().optional().describe('As published; it holds for one day.'),
    floor: field.priceOrZero.nullable().optional(),
    status: field.word(SYMBOL_STATUSES).optional(),
    resting: z.boolean().optional().describe('True on the days between two venues.'),
    firstDay: z.boolean().optional(),
    foreignRoom: z
      .int()
      .min(-MAX_VALUE)
      .max(MAX_VALUE)
      .nullable()
      .optional()
      .describe('Before open foreign buys. Null means no limit.'),
    underlying: field.symbol.nullable().optional(),
    ratio: z.number().min(0.0001).max(1e6).nullable().optional(),
    strike: field.price.nullable().optional(),
    expiry: field.day.nullable().optional(),
    initialMarginPpm: field.initialMarginPpm
      .nullable()
      .optional()
      .describe("A future's own rate: 25000 is 2.5%. Null leaves it to the setting."),
    effective: field.day
      .optional()
      .describe('The trading day from which it holds; now by default.'),
  })
  .meta({ id: 'InstrumentChange' });

export const instrumentChanges = z.array(instrumentChange).max(MAX_INSTRUMENTS);

const figure = z.union([z.string(), z.number(), z.boolean()]).nullable();

export const differenceSchema = z
  .object({
    row: z.int().optional().describe("Absent where a warrant's limits follow its underlying's."),
    symbol: z.string(),
    field: z.enum(INSTRUMENT_FIELDS),
    from: figure,
    to: figure,
    effective: z.string().optional().describe('For a change that waits for its day.'),
  })
  .meta({ id: 'InstrumentDifference' });

export const scheduledSchema = z.object({
  id: z.string(),
  effective: z.string(),
  change: instrumentChange,
});

const movers = {
  from: field.word(VENUES),
  kinds: z
    .array(field.word(KINDS))
    .min(1)
    .max(KINDS.length)
    .optional()
    .describe('STOCK by default.'),
  symbols: z.array(field.symbol).min(1).max(MAX_INSTRUMENTS).optional().describe('Only these.'),
};

export const venueMove = z.strictObject({
  ...movers,
  to: field.word(VENUES),
  lastDay: field.day.describe('The last trading day on the old venue.'),
  firstDay: field.day.describe('The first trading day on the new one.'),
});

export const venueMoveQuery = z.strictObject({ dryRun: field.flag.default(false) });

export const venueMoveSchema = z
  .object({
    symbols: z.array(z.string()),
    daysWithoutTrading: z.int(),
    dryRun: z.boolean(),
  })
  .meta({ id: 'VenueMove' });

export const withdrawnMovesQuery = z.strictObject({
  from: movers.from,
  symbol: field.symbol.optional().describe('Only this one.'),
});

export const withdrawnMovesSchema = z.object({ symbols: z.array(z.string()) });
