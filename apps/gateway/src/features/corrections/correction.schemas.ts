import { z } from 'zod';
import * as field from '../../http/fields.js';
import { tradeSchema } from '../orders/order.schemas.js';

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

export const correctedTradeSchema = z
  .object({ id: z.string(), sides: z.array(tradeSchema).describe('Those that were corrected.') })
  .meta({ id: 'CorrectedTrade' });
