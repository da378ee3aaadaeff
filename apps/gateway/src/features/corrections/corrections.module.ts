import { Module } from '@nestjs/common';
import { ApprovalsModule } from '../approvals/approvals.module.js';
import type { Feature } from '../feature.js';
import { CORRECTION_CHECKS, CORRECTION_TALLIES } from './checks.js';
import { CorrectionsController } from './corrections.controller.js';
import { Reversals } from './reversals.service.js';
import { TradeCorrections } from './trade-corrections.service.js';

@Module({
  imports: [ApprovalsModule],
  controllers: [CorrectionsController],
  providers: [TradeCorrections, Reversals],
})
export class CorrectionsModule {}

export const CORRECTIONS_FEATURE: Feature = {
  module: CorrectionsModule,
  checks: CORRECTION_CHECKS,
  tallies: CORRECTION_TALLIES,
};
