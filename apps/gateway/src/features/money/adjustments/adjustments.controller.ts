import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { ADJUSTMENT_KINDS } from '#broker';
import type { Call } from '../../../calls/call.js';
import * as field from '../../../http/fields.js';
import { AccountNumber, TheCall } from '../../../http/request.js';
import { says } from '../../../http/validation.js';
import { ChangesOrWaits } from '../../access/approvals/approval.schemas.js';
import { profileSchema } from '../accounts/account.schemas.js';
import { Adjustments } from './adjustments.service.js';

const adjustmentRequest = z
  .strictObject({
    kind: z.enum(ADJUSTMENT_KINDS),
    amount: field.signedAmount.describe('In dong. A negative fee or tax is given back.'),
    reason: field.reason,
  })
  .refine(({ kind, amount }) => amount > 0 || kind === 'FEE' || kind === 'TAX', {
    path: ['amount'],
    ...says('is negative only for a fee or a tax', 'chỉ được âm với phí hoặc thuế'),
  });

const takeOverRequest = z.strictObject({
  to: field.accountNumber.refine(
    (number) => number[3] === 'P',
    says(
      "must be an account of the broker's own, with the letter P",
      'phải là tài khoản tự doanh, có chữ P',
    ),
  ),
  reason: field.reason,
});

@ApiTags('Books')
@Controller('v1')
export class AdjustmentsController {
  constructor(private readonly adjustments: Adjustments) {}

  @Post('admin/accounts/:account/adjustments')
  @ChangesOrWaits(
    'Write off a debt, waive interest, or charge or give back a fee or tax',
    profileSchema,
    201,
  )
  adjust(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @Body({ schema: adjustmentRequest }) body: z.output<typeof adjustmentRequest>,
  ) {
    return this.adjustments.adjust(call, { account, ...body });
  }

  @Post('admin/accounts/:account/take-overs')
  @ChangesOrWaits(
    "Have the broker's own account buy the shares that were not paid for",
    profileSchema,
    201,
  )
  takeOver(
    @TheCall() call: Call,
    @AccountNumber() account: string,
    @Body({ schema: takeOverRequest }) body: z.output<typeof takeOverRequest>,
  ) {
    return this.adjustments.takeOver(call, { account, ...body });
  }
}
