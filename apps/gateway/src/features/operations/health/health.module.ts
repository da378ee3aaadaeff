import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { HealthController } from './health.controller.js';
import { Health } from './health.service.js';
import { QueueBoard } from './queue-board.js';
import { WriteProbe } from './write-probe.js';

@Module({
  controllers: [HealthController],
  providers: [WriteProbe, Health, QueueBoard],
})
export class HealthModule {}

export const HEALTH_FEATURE: Feature = { module: HealthModule, mounts: [QueueBoard] };
