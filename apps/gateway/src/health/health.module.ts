import { Module } from '@nestjs/common';
import { ReconciliationModule } from '../reconciliation/reconciliation.module.js';
import { HealthController } from './health.controller.js';
import { Health } from './health.service.js';

@Module({ imports: [ReconciliationModule], controllers: [HealthController], providers: [Health] })
export class HealthModule {}
