import { z } from 'zod';
import { ACTION_SKIPS, ACTION_STATUSES, MAX_SHARE_PRICE } from '#broker';
import { SKIP_REASONS } from '#files';
import { RATIO } from '#market';
import * as field from '../../../http/fields.js';
import { pageFields } from '../../../http/paging.js';
import { says } from '../../../http/validation.js';
import { readingFields, skip } from '../files/file.schemas.js';

/** Those that are scheduled or have work pending, which every gateway keeps in memory. */
export const MAX_OPEN_ACTIONS = 5000;
export const MAX_FILE_ACTIONS = 1000;

const ratio = z
  .string()
  .refine(
    (value) => RATIO.test(value),
    says(
      'must be two whole numbers, old to new, such as 100:15',
      'phải là hai số nguyên, cũ:mới, ví dụ 100:15',
    ),
  )
  .meta({ example: '100:15', description: 'Old to new.' });

const perShare = z
  .number()
  .positive()
  .max(MAX_SHARE_PRICE)
  .refine(
    (value) => Number(value.toFixed(4)) === value,
    says('must have at most 4 decimals', 'chỉ được có tối đa 4 chữ số thập phân'),
  )
  .describe('In dong, before tax.');

const tradableOn = field.day.nullable().describe("The depository's date. It can be given later.");
const wholePrice = z.int().positive().max(MAX_SHARE_PRICE).describe('In dong.');

const cash = z.strictObject({ perShare, payDate: field.day });
const shares = z.strictObject({ ratio, tradableOn });
const rights = z.strictObject({ ratio, price: wholePrice, until: field.day, tradableOn });
const undated = { tradableOn: tradableOn.default(null) };

const alone = {
  split: ratio.nullable(),
  rename: field.symbol.nullable(),
  delist: z.boolean(),
  note: field.text(200).nullable().describe('Clients see it.'),
};

const reason = field.reason
  .optional()
  .describe("Needed to correct the books, from the ex-date on. Shown on the holders' statements.");

export const actionRequest = z
  .strictObject({
    symbol: field.symbol,
    exDate: field.day,
    cash: cash.nullable().default(null),
    shares: shares.extend(undated).nullable().default(null),
    rights: rights.extend(undated).nullable().default(null),
    split: alone.split.default(null),
    rename: alone.rename.default(null),
    delist: alone.delist.default(false),
    note: alone.note.default(null),
    reason,
  })
  .meta({ id: 'CorporateActionRequest' });

/** A part is merged with the one on file, and null takes it away. */
export const actionPatch = z
  .strictObject({
    symbol: field.symbol.describe('It cannot change.'),
    exDate: field.day,
    cash: cash.partial().nullable(),
    shares: shares.partial().nullable(),
    rights: rights.partial().nullable(),
    ...alone,
    reason,
  })
  .partial();
export type ActionPatch = z.output<typeof actionPatch>;

export type ActionBody = z.output<typeof actionRequest>;

/** Not every client can send a body with a `DELETE`, so the query may have the reason instead. */
export const withdrawalRequest = z.strictObject({ reason });
export type WithdrawalBody = z.output<typeof withdrawalRequest>;

export const dryRunQuery = z.strictObject({
  dryRun: field.flag.default(false).describe('Gives the same answer, and changes nothing.'),
});
export type DryRunQuery = z.output<typeof dryRunQuery>;

export const actionQuery = z.strictObject({
  ...pageFields,
  symbol: field.symbol.optional(),
  from: field.day.optional().describe('The earliest ex-date.'),
  to: field.day.optional(),
  status: field.words(ACTION_STATUSES).optional(),
  open: field.flag.optional().describe('Only those that are scheduled or not yet paid in full.'),
});
export type ActionQuery = z.output<typeof actionQuery>;

const day = z.string();
const warrantTerms = z.object({ strike: z.number().nullable(), ratio: z.number().nullable() });

export const actionSchema = z
  .object({
    id: z.string(),
    symbol: z.string(),
    exDate: day.describe("For a warrant's payout, its expiry."),
    recordDate: day,
    status: z.enum(ACTION_STATUSES),
    cash: z.object({ perShare: z.number(), payDate: day }).nullable(),
    shares: z.object({ ratio: z.string(), tradableOn: day.nullable() }).nullable(),
    rights: z
      .object({ ratio: z.string(), price: z.int(), until: day, tradableOn: day.nullable() })
      .nullable(),
    split: z.string().nullable(),
    rename: z.string().nullable(),
    delist: z.boolean(),
    payout: z
      .object({ price: z.int(), strike: z.int(), ratio: z.number(), payDate: day })
      .nullable(),
    note: z.string().nullable(),
    completed: z.boolean().describe('It has been applied, and nothing is left to pay or deliver.'),
  })
  .meta({ id: 'CorporateAction' });

const effectSchema = z
  .object({
    holders: z.int(),
    held: z.number(),
    gross: z.number(),
    tax: z.number(),
    newShares: z.number(),
    rightsShares: z.number(),
    prices: z
      .object({
        before: z.number(),
        reference: z.number(),
        ceiling: z.number().nullable(),
        floor: z.number().nullable(),
      })
      .nullable()
      .describe("With the symbol's other actions of that day."),
    warrants: z.array(z.object({ symbol: z.string(), from: warrantTerms, to: warrantTerms })),
  })
  .meta({ id: 'CorporateActionEffect' });

export const previewedSchema = actionSchema
  .extend({
    effect: effectSchema.describe("Until it is applied: on today's holdings and reference."),
  })
  .meta({ id: 'PreviewedCorporateAction' });

export const actionImportSchema = z
  .object({
    ...readingFields,
    imported: z.int(),
    skipped: z.array(skip.extend({ reason: z.enum([...SKIP_REASONS, ...ACTION_SKIPS]) })),
    actions: z.array(previewedSchema.extend({ row: z.int() })),
  })
  .meta({ id: 'CorporateActionImport' });

export const settlementPriceRequest = z.strictObject({ price: wholePrice, reason });

export const settlementPriceSchema = z.object({
  symbol: z.string(),
  settlementPrice: z.int(),
  settled: z.boolean().describe('False until the end of the day of expiry.'),
});
