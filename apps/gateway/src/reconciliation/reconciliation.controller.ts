import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import * as field from '../http/fields.js';
import { Reads } from '../http/operation.js';
import { Reconciliation } from './reconciliation.service.js';

const reconciliationQuery = z.strictObject({
  full: field.flag.default(false).describe('Checks all of history, and not only what is new.'),
});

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
  full: z.boolean().describe('Whether all of history was checked.'),
  since: z
    .string()
    .nullable()
    .describe('The clean point that the run went on from, unless it was full.'),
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
  run(@Query({ schema: reconciliationQuery }) { full }: z.output<typeof reconciliationQuery>) {
    return this.reconciliation.run(full);
  }
}
