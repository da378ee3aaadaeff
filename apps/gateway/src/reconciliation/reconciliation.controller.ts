import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Reads } from '../http/operation.js';
import { Reconciliation } from './reconciliation.service.js';

const reconciliationSchema = z.object({
  ok: z.boolean(),
  breaks: z.array(
    z.object({
      check: z.string(),
      subject: z.string(),
      expected: z.string().nullable(),
      actual: z.string().nullable(),
    }),
  ),
});

@ApiTags('Ops')
@Controller('v1/admin/reconciliation')
export class ReconciliationController {
  constructor(private readonly reconciliation: Reconciliation) {}

  @Get()
  @Reads(
    "Check the ledger, holds, orders, trades and room against each other and the exchange's",
    reconciliationSchema,
  )
  run() {
    return this.reconciliation.run();
  }
}
