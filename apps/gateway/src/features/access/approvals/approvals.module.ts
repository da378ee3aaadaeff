import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { ApprovalsController } from './approvals.controller.js';
import { Approvals } from './approvals.service.js';
import { ApprovalTables1797724800620 } from './migrations/approval-tables.js';

@Module({ controllers: [ApprovalsController], providers: [Approvals], exports: [Approvals] })
export class ApprovalsModule {}

export const APPROVALS_FEATURE: Feature = {
  module: ApprovalsModule,
  schema: { migrations: [ApprovalTables1797724800620] },
};
