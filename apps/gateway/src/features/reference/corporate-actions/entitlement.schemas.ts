import { z } from 'zod';
import { ENTITLEMENT_KINDS, ENTITLEMENT_STATUSES } from '#broker';
import * as field from '../../../http/fields.js';
import { pageFields } from '../../../http/paging.js';

export const entitlementQuery = z.strictObject({
  ...pageFields,
  symbol: field.symbol.optional(),
  status: field.words(ENTITLEMENT_STATUSES).optional(),
});
export type EntitlementQuery = z.output<typeof entitlementQuery>;

export const subscriptionRequest = z.strictObject({ quantity: field.quantity });

export const entitlementSchema = z
  .object({
    id: z.string(),
    action: z.string(),
    symbol: z.string(),
    kind: z.enum(ENTITLEMENT_KINDS),
    status: z.enum(ENTITLEMENT_STATUSES),
    exDate: z.string(),
    note: z.string().nullable(),
    held: z.int().describe('The shares that were entitled.'),
    quantity: z
      .int()
      .describe('New shares, what the rights can buy, or the holding after a split or rename.'),
    gross: z.int(),
    tax: z.int(),
    net: z.int(),
    dueOn: z.string().nullable().describe('When it is paid, or its shares can be sold, if known.'),
    rights: z
      .object({
        price: z.int(),
        until: z.string(),
        subscribed: z.int(),
        subscribable: z.int().describe('How many more can be subscribed now.'),
      })
      .nullable(),
    closedAt: z.string().nullable(),
  })
  .meta({ id: 'Entitlement' });
