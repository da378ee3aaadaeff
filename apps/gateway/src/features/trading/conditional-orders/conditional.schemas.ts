import { z } from 'zod';
import { CONDITIONAL_KINDS, CONDITIONAL_STATUSES, type ConditionalView } from '#broker';
import { SIDES } from '#market';
import * as field from '../../../http/fields.js';
import { pageFields } from '../../../http/paging.js';
import { says } from '../../../http/validation.js';
import { priced } from '../orders/order.schemas.js';

const common = {
  symbol: field.symbol,
  side: field.side,
  quantity: field.quantity,
  margin: z.boolean().optional().describe('Its buy may borrow on margin.'),
};
const until = field.day.describe('Its last day, at most 30 days ahead.');
const WHENS = ['>=', '<='] as const;
const TYPES = ['LO', 'MTL'] as const;

const stop = priced(
  z.strictObject({
    kind: z.literal('STOP'),
    ...common,
    stopPrice: field.price,
    when: z.enum(WHENS),
    type: field.word(TYPES),
    price: field.price.nullish(),
    until: until.optional(),
  }),
);

const trailingStop = z
  .strictObject({
    kind: z.literal('TRAILING_STOP'),
    ...common,
    trail: field.price.optional(),
    trailPpm: z.int().min(1).max(999_999).optional().describe('50000 is 5%.'),
    offset: field.priceOrZero.optional().describe('Its LO goes this far past the match.'),
    until: until.optional(),
  })
  .refine(({ trail, trailPpm }) => (trail === undefined) !== (trailPpm === undefined), {
    path: ['trail'],
    ...says('give either trail or trailPpm', 'cần có đúng một trong hai: trail hoặc trailPpm'),
  });

const oco = z
  .strictObject({
    kind: z.literal('OCO'),
    ...common,
    price: field.price,
    stopPrice: field.price,
    stopOrderPrice: field.price,
  })
  .refine(
    ({ side, price, stopPrice }) => (side === 'SELL' ? stopPrice < price : stopPrice > price),
    {
      path: ['stopPrice'],
      ...says(
        'must be below the price of a sell, and above that of a buy',
        'phải thấp hơn giá đặt của lệnh bán, và cao hơn giá đặt của lệnh mua',
      ),
    },
  );

const multiDay = z.strictObject({
  kind: z.literal('MULTI_DAY'),
  ...common,
  price: field.price,
  until,
});

export const conditionalRequest = z.discriminatedUnion('kind', [stop, trailingStop, oco, multiDay]);
export type ConditionalBody = z.output<typeof conditionalRequest>;

export const conditionalQuery = z.strictObject({
  ...pageFields,
  status: field
    .words(CONDITIONAL_STATUSES)
    .optional()
    .describe('One, or several separated by commas.'),
  symbol: field.symbol.optional(),
  newestFirst: field.flag.default(false),
});
export type ConditionalQuery = z.output<typeof conditionalQuery>;

const price = z.number().nullable();

export const conditionalOrderSchema = z
  .object({
    id: z.string(),
    account: z.string(),
    kind: z.enum(CONDITIONAL_KINDS),
    symbol: z.string(),
    side: z.enum(SIDES),
    quantity: z.int(),
    margin: z.boolean(),
    type: z.enum(TYPES),
    price,
    stopPrice: price.describe("A trailing stop's moves with the market."),
    when: z.enum(WHENS).nullable(),
    stopOrderPrice: price,
    trail: price,
    trailPpm: z.int().nullable(),
    offset: price,
    until: z.string(),
    expiresAt: z.string().nullable().describe("For a stop from DNSE's API, which ends at a time."),
    status: z.enum(CONDITIONAL_STATUSES),
    reason: z.string().nullable(),
    triggerPrice: price.describe('The price of the match that touched the stop.'),
    orders: z.array(z.string()).describe('The ids of the orders that it has sent.'),
    createdAt: z.string(),
    updatedAt: z.string(),
  })
  .meta({ id: 'ConditionalOrder' }) satisfies z.ZodType<ConditionalView>;
