import { Module } from '@nestjs/common';
import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import type { Feature } from '../../feature.js';
import { DepositIndex1797724801320 } from './migrations/deposit-index.js';
import { TransfersController } from './transfers.controller.js';
import { Transfers } from './transfers.service.js';

@Module({ imports: [ApprovalsModule], controllers: [TransfersController], providers: [Transfers] })
export class TransfersModule {}

export const TRANSFERS_FEATURE: Feature = {
  module: TransfersModule,
  schema: { migrations: [DepositIndex1797724801320] },
};
