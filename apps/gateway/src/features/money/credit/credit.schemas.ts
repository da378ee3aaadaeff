import { z } from 'zod';
import { CREDIT_CAUSES, DEBT_KINDS, MAX_FORCED_ORDERS, MAX_LOAN_PPM } from '#broker';
import { MAX_VALUE, SIDES } from '#market';
import * as field from '../../../http/fields.js';
import { violationSchema } from '../../../http/operation.js';
import { pageLimit } from '../../../http/paging.js';
import { says } from '../../../http/validation.js';
import { orderSchema } from '../../trading/orders/order.schemas.js';

export const MAX_MARGIN_LIST = 3000;

const limit = z
  .preprocess((it) => (it === null ? 0 : it), z.int().min(0).max(MAX_VALUE))
  .optional();

export const facilitiesRequest = z
  .strictObject({
    advance: z.boolean().optional().describe('Whether proceeds can be used before they settle.'),
    marginLimit: limit.describe('The most that it may borrow on margin; 0 for none.'),
    unfundedLimit: limit.describe(
      'For a foreign institution: the most that it may buy beyond its cash.',
    ),
  })
  .optional();

const callSchema = z
  .object({
    since: z.string(),
    cash: z.int().describe('The deposit that cures it.'),
    sale: z.int().describe('Or the market value of the forced sale that would.'),
    forcedSale: z
      .enum(['UNCURED', 'SALE_LEVEL', 'OVERDUE'])
      .nullable()
      .describe('Why staff may sell, once they may.'),
  })
  .meta({ id: 'CreditCall' });

const totalsSchema = z.object({
  loans: z.int(),
  interest: z.int(),
  advances: z.int().describe('With their fees.'),
  unfunded: z.int(),
  call: callSchema.nullable(),
});

export const creditSchema = totalsSchema
  .extend({
    ratioPpm: z
      .int()
      .describe(
        'Assets less debt, over assets, at the references. Cash and proceeds are first set against the debt.',
      ),
    withdrawable: z.int(),
    advance: z.boolean(),
    marginLimit: z.int(),
    unfundedLimit: z.int(),
    barredUntil: z.string().nullable().describe('The last day without the unfunded facility.'),
  })
  .meta({ id: 'Credit' });

export const creditChangeSchema = totalsSchema
  .extend({ account: z.string(), cause: z.enum(CREDIT_CAUSES) })
  .meta({ id: 'CreditChange' });

export const debtSchema = z
  .object({
    id: z.string(),
    kind: z.enum(DEBT_KINDS),
    symbol: z.string().nullable(),
    principal: z.int(),
    interest: z.int().describe("A loan's unpaid interest, or an advance's fee."),
    ratePpm: z.int(),
    drawnOn: z.string(),
    dueOn: z.string(),
    dueAt: z.string().nullable().describe('Where the hour matters.'),
    overdue: z.boolean(),
  })
  .meta({ id: 'Debt' });

export const repaymentRequest = z.strictObject({ amount: field.amount });

export const marginListRequest = z
  .array(
    z.strictObject({
      symbol: field.symbol,
      loanPpm: z.int().min(0).max(MAX_LOAN_PPM).describe('500000 is 50%.'),
      maxPrice: field.amount.nullable().default(null),
    }),
  )
  .max(MAX_MARGIN_LIST);

export const marginTermsSchema = z
  .object({ symbol: z.string(), loanPpm: z.int(), maxPrice: z.int().nullable() })
  .meta({ id: 'MarginTerms' });

export const symbolPageQuery = z.strictObject({ limit: pageLimit, after: field.symbol.optional() });
export type SymbolPageQuery = z.output<typeof symbolPageQuery>;

export const marginListQuery = z.strictObject({
  dryRun: field.flag
    .default(false)
    .describe('Says what would change, whom it would call and what it would cancel.'),
});

export const marginListChangeSchema = z.object({
  dryRun: z.boolean(),
  symbols: z.int(),
  added: z.array(z.string()),
  changed: z.array(z.string()),
  removed: z.array(z.string()),
  calledCount: z
    .int()
    .describe('The accounts that pass the test with the old list, and not with the new.'),
  called: z
    .array(z.object({ account: z.string(), name: z.string(), ratioPpm: z.int(), call: callSchema }))
    .describe('The first 1,000 of them.'),
  cancelledCount: z
    .int()
    .describe('The open buys that would borrow what the new list does not lend.'),
  cancelled: z.array(orderSchema).describe('The first 1,000 of them.'),
});

export const accountPageQuery = z.strictObject({
  limit: pageLimit,
  after: field.accountNumber.optional(),
});
export type AccountPageQuery = z.output<typeof accountPageQuery>;

export const borrowerSchema = z
  .object({
    account: z.string(),
    name: z.string(),
    credit: creditSchema.nullable(),
    liveRatioPpm: z.int().nullable().describe("At the day's last matches."),
    late: z.boolean().describe('Whether an unfunded purchase is overdue.'),
    futuresShortfall: z.int().describe('Set for a futures account that is blocked.'),
    due: z.boolean().describe('Whether staff may send the sale now.'),
    sale: z
      .array(
        z.object({ symbol: z.string(), side: z.enum(SIDES), quantity: z.int(), price: z.number() }),
      )
      .describe('The orders that would cure it.'),
  })
  .meta({ id: 'Borrower' });

export const forcedSaleRequest = z
  .strictObject({
    account: field.accountNumber.optional(),
    all: z.literal(true).optional().describe('Every account that is due, in place of one.'),
    symbols: z
      .array(field.symbol)
      .min(1)
      .max(MAX_FORCED_ORDERS)
      .optional()
      .describe('What to sell, in this order. By default, what can trade now, with bids first.'),
    reason: field.reason,
  })
  .refine(({ account, all }) => (account === undefined) !== (all === undefined), {
    path: ['account'],
    ...says(
      'or else all: true is needed, and not both',
      'hoặc all: true là bắt buộc, và chỉ dùng một trong hai',
    ),
  });
export type ForcedSaleBody = z.output<typeof forcedSaleRequest>;

export const forcedSaleSchema = z.object({
  orders: z
    .array(orderSchema)
    .describe("One is WAITING until the client's own, which hold its shares, have ended."),
  cancelled: z.array(z.string()).describe("The client's orders that were in the way."),
  refused: z.array(violationSchema.extend({ account: z.string() })),
  accounts: z.int().describe('How many got an order. Each list above has at most 1,000 items.'),
});

const lentSchema = z.object({
  lent: z.int().describe('Loans, and what open orders may borrow.'),
  limit: z.int().nullable(),
});
export const lendingSchema = lentSchema.extend({
  clientLimit: z.int().nullable(),
  securities: z.array(lentSchema.extend({ symbol: z.string() })),
});
