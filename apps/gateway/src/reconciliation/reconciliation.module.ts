import { Module } from '@nestjs/common';
import { ReconciliationController } from './reconciliation.controller.js';
import { Reconciliation } from './reconciliation.service.js';

@Module({
  controllers: [ReconciliationController],
  providers: [Reconciliation],
  exports: [Reconciliation],
})
export class ReconciliationModule {}
