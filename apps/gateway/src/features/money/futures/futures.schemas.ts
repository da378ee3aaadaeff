import { z } from 'zod';
import { FUTURES_CAUSES, type FuturesChange, type FuturesView } from '#broker';
import * as field from '../../../http/fields.js';
import { pageLimit } from '../../../http/paging.js';

export const futuresSchema = z
  .object({
    collateral: z.int(),
    required: z
      .int()
      .describe('Margin, fees, tax and loss for the worst that positions and orders can reach.'),
    available: z.int().describe('Collateral less debt, realised loss and required margin.'),
    blocked: z.boolean(),
    debt: z.int().describe('Losses and fees that the collateral did not cover.'),
    realised: z.int().describe("The gain on contracts closed today, paid at the day's end."),
    shortfall: z.int().describe('What the positions lack, leaving orders aside.'),
    call: z
      .object({ day: z.string(), amount: z.int() })
      .nullable()
      .describe("The depository's latest notice, until the account is found covered."),
    locked: z.int().describe('The margin that a notice required, which cannot be withdrawn yet.'),
    withdrawable: z.int(),
    professional: z.boolean(),
    positions: z.array(
      z.object({
        symbol: z.string(),
        net: z.int().describe('Negative if short.'),
        averagePrice: z.number(),
        markedAt: z.number().describe('The price that the next gain or loss is counted from.'),
        marketPrice: z
          .number()
          .optional()
          .describe("The day's last match, else the last settlement price. In reads only."),
        unrealised: z
          .int()
          .optional()
          .describe('The gain from `markedAt` to `marketPrice`. In reads only.'),
      }),
    ),
  })
  .meta({ id: 'Margin' }) satisfies z.ZodType<FuturesView>;

export const futuresChangeSchema = z
  .object({
    account: z.string(),
    cause: z.enum(FUTURES_CAUSES),
    amount: z.int().optional().describe('The shortfall, or the fee.'),
    marks: z
      .array(z.object({ symbol: z.string(), net: z.int(), price: z.number(), amount: z.int() }))
      .optional(),
    futures: futuresSchema,
  })
  .meta({ id: 'MarginChange' }) satisfies z.ZodType<FuturesChange>;

export const shortQuery = z.strictObject({
  limit: pageLimit,
  after: field.accountNumber.optional(),
});
export type ShortQuery = z.output<typeof shortQuery>;

export const shortAccountSchema = z
  .object({ account: z.string(), name: z.string(), futures: futuresSchema })
  .meta({ id: 'ShortAccount' });

export const finalPriceRequest = z.strictObject({
  price: field.price.describe('In points for an index, to two decimals; in dong for a bond.'),
  reason: field.reason.optional().describe('Needed to correct a price that has been used.'),
});
export type FinalPriceBody = z.output<typeof finalPriceRequest>;

export const finalPriceSchema = z.object({
  symbol: z.string(),
  finalPrice: z.number(),
  settled: z.boolean().describe('False until the last day has ended.'),
});

export const contractSchema = z
  .object({
    underlying: z.string(),
    code: z.string(),
    olderCode: z.string().nullable(),
    multiplier: z.int(),
    initialMarginPpm: z.int(),
    lastTradingDay: z.string(),
    expired: z.boolean(),
    settlementPrice: z.number().nullable().describe('The latest; null until it has first traded.'),
    finalPrice: z.number().nullable(),
  })
  .meta({ id: 'Contract', description: 'Futures only.' });
