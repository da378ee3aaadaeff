import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module.js';
import { ReconciliationModule } from '../reconciliation/reconciliation.module.js';
import { HealthController } from './health.controller.js';
import { Health } from './health.service.js';
import { QueueBoard } from './queue-board.js';

@Module({
  imports: [KeysModule, ReconciliationModule],
  controllers: [HealthController],
  providers: [Health, QueueBoard],
})
export class HealthModule {}
