import { z } from 'zod';
import { MAX_VALUE } from '#market';
import * as field from '../../../http/fields.js';
import { says } from '../../../http/validation.js';
import { tradeSchema } from '../../trading/orders/order.schemas.js';

const reason = field.reason.describe("Shown on the accounts' statements.");

export const correctionRequest = z.strictObject({ reason });
export type CorrectionBody = z.output<typeof correctionRequest>;

export const moveRequest = z.strictObject({
  account: field.accountNumber.describe('The account that has the trade now.'),
  to: field.accountNumber,
  side: field.side.optional().describe('Needed only if the account has both sides.'),
  reason,
});
export type MoveBody = z.output<typeof moveRequest>;

export const rebookingRequest = z
  .strictObject({
    to: field.accountNumber.optional().describe('The account that it was meant for.'),
    costPrice: z.number().min(0).max(MAX_VALUE).optional().describe('What one share had cost.'),
    reason,
  })
  .refine(({ to, costPrice }) => (to ?? costPrice) !== undefined, {
    path: ['to'],
    ...says('or costPrice is needed', 'hoặc costPrice là bắt buộc'),
  });
export type RebookingBody = z.output<typeof rebookingRequest>;

export const correctedTradeSchema = z
  .object({ id: z.string(), sides: z.array(tradeSchema).describe('Those that were corrected.') })
  .meta({ id: 'CorrectedTrade' });
