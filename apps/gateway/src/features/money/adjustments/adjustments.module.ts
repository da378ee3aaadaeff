import { Module } from '@nestjs/common';
import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import type { Feature } from '../../feature.js';
import { AdjustmentsController } from './adjustments.controller.js';
import { Adjustments } from './adjustments.service.js';

@Module({
  imports: [ApprovalsModule],
  controllers: [AdjustmentsController],
  providers: [Adjustments],
})
export class AdjustmentsModule {}

export const ADJUSTMENTS_FEATURE: Feature = { module: AdjustmentsModule };
