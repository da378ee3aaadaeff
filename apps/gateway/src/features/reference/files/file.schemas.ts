import { z } from 'zod';
import { INSTRUMENT_FIELDS, LOAD_SKIPS } from '#broker';
import { FILE_BOUNDS, SKIP_REASONS, STATED_UNITS } from '#files';
import * as field from '../../../http/fields.js';
import {
  differenceSchema,
  instrumentChange,
  MAX_LISTED_CHANGES,
} from '../instruments/instrument.schemas.js';
import { instrumentRules, lowerCase, mappingFields } from './mapping.schemas.js';
import { WARNINGS } from './warnings.js';

export const PREVIEW_ROWS = 50;

export const fileQuery = z.strictObject({
  dryRun: field.flag.default(false).describe('Checks everything and changes nothing.'),
  ...mappingFields,
});
export type FileQuery = z.output<typeof fileQuery>;

export const instrumentsQuery = fileQuery.extend(instrumentRules);
export type InstrumentsQuery = z.output<typeof instrumentsQuery>;

export const exportFields = {
  format: lowerCase(['json', 'csv', 'xlsx'])
    .default('json')
    .describe('A file holds all that match, whatever the limit.'),
  separator: lowerCase(['comma', 'semicolon']).default('comma').describe('For CSV.'),
};
export type ExportQuery = z.output<z.ZodObject<typeof exportFields>>;

const column = z.object({ column: z.string(), header: z.string() }).meta({ id: 'FileColumn' });

export const readingFields = {
  source: z.union([
    z.object({ format: z.literal('csv'), encoding: z.string(), separator: z.string() }),
    z.object({ format: z.literal('xlsx'), sheet: z.string() }),
  ]),
  columns: z.record(z.string(), column).describe('The column that was used for each field.'),
  moreColumns: z
    .array(z.object({ ...column.shape, field: z.string() }))
    .describe('Further columns that gave one of those fields.'),
  ignoredColumns: z.array(column),
  units: z.record(z.string(), z.enum(STATED_UNITS)).describe('Those that were stated for a field.'),
  skippedCount: z.int().describe(`All of them; \`skipped\` lists the first ${FILE_BOUNDS.skips}.`),
  dryRun: z.boolean(),
};

export const skip = z.object({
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

export const PREVIEW = `For a dry run of a file: the first ${PREVIEW_ROWS}, as they were read.`;

export const instrumentImportSchema = z
  .object({
    imported: z.int(),
    skipped: z.array(instrumentSkip),
    changed: z.int().describe('How many fields change, now or on a later day.'),
    changes: z.array(differenceSchema).describe(`The first ${MAX_LISTED_CHANGES} of them.`),
  })
  .extend(z.object(readingFields).partial().shape)
  .extend({
    warnings: z
      .array(
        z.object({
          row: z.int().optional(),
          symbol: z.string().optional(),
          warning: z.enum(WARNINGS),
          detail: z.string(),
        }),
      )
      .optional()
      .describe('For a file: what was loaded, but looks wrong.'),
    preview: z
      .array(z.object({ row: z.int(), ...instrumentChange.shape }))
      .optional()
      .describe(PREVIEW),
  })
  .meta({ id: 'InstrumentImport' });
