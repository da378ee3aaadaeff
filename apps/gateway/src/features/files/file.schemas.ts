import { z } from 'zod';
import { INSTRUMENT_FIELDS, LOAD_SKIPS } from '#broker';
import { NOTES, PRICE_UNITS, SKIP_REASONS } from '#files';
import * as field from '../../http/fields.js';
import { accountRequest } from '../accounts/account.schemas.js';
import {
  differenceSchema,
  instrumentChange,
  MAX_LISTED_CHANGES,
} from '../instruments/instrument.schemas.js';

export const MAX_IMPORTED_ACCOUNTS = 20_000;
export const PREVIEW_ROWS = 50;
export const ROWS_PER_NOTE = 100;

function lowerCase<const Words extends readonly [string, ...string[]]>(words: Words) {
  const lower = (value: unknown) => (typeof value === 'string' ? value.toLowerCase() : value);
  return z.preprocess(lower, z.enum(words));
}

export const fileQuery = z.strictObject({
  dryRun: field.flag.default(false).describe('Checks everything and changes nothing.'),
  sheet: field.text(100).optional().describe('Needed where several sheets hold such a table.'),
});
export type FileQuery = z.output<typeof fileQuery>;

export const instrumentsQuery = fileQuery.extend({
  priceUnit: lowerCase(PRICE_UNITS).optional().describe("The unit of a file's prices."),
});
export type InstrumentsQuery = z.output<typeof instrumentsQuery>;

export const exportFields = {
  format: lowerCase(['json', 'csv', 'xlsx'])
    .default('json')
    .describe('A file holds all that match, whatever the limit.'),
  separator: lowerCase(['comma', 'semicolon']).default('comma').describe('For CSV.'),
};
export type ExportQuery = z.output<z.ZodObject<typeof exportFields>>;

const column = z.object({ column: z.string(), header: z.string() }).meta({ id: 'FileColumn' });

const readingFields = {
  source: z.union([
    z.object({ format: z.literal('csv'), encoding: z.string(), separator: z.string() }),
    z.object({ format: z.literal('xlsx'), sheet: z.string() }),
  ]),
  columns: z.record(z.string(), column).describe('The column that was used for each field.'),
  ignoredColumns: z.array(column),
  dryRun: z.boolean(),
};

const skip = z.object({
  row: z.int(),
  symbol: z.string().optional(),
  reason: z.enum(SKIP_REASONS),
});

const instrumentSkip = skip.extend({
  reason: z.enum([...SKIP_REASONS, ...LOAD_SKIPS]),
  fields: z
    .array(z.enum(INSTRUMENT_FIELDS))
    .optional()
    .describe('Where the rest of the row was taken, the fields that were not.'),
});

const PREVIEW = `For a dry run of a file: the first ${PREVIEW_ROWS}, as they were read.`;

export const instrumentImportSchema = z
  .object({
    imported: z.int(),
    skipped: z.array(instrumentSkip),
    changed: z.int().describe('How many fields change, now or on a later day.'),
    changes: z.array(differenceSchema).describe(`The first ${MAX_LISTED_CHANGES} of them.`),
  })
  .extend(z.object(readingFields).partial().shape)
  .extend({
    preview: z
      .array(z.object({ row: z.int(), ...instrumentChange.shape }))
      .optional()
      .describe(PREVIEW),
  })
  .meta({ id: 'InstrumentImport' });

const opening = z.object({
  row: z.int(),
  ...accountRequest.shape,
  cash: z.int(),
  positions: z.array(z.object({ symbol: z.string(), quantity: z.int() })),
});

export const accountImportSchema = z
  .object({
    imported: z.int(),
    skipped: z.array(skip),
    ...readingFields,
    totals: z
      .object({ cash: z.int(), positions: z.int(), shares: z.int() })
      .describe('To check against the books that the file came from.'),
    notes: z.array(z.object({ note: z.enum(NOTES), count: z.int(), rows: z.array(z.int()) })),
    preview: z.array(opening).optional().describe(PREVIEW),
  })
  .meta({ id: 'AccountImport' });
