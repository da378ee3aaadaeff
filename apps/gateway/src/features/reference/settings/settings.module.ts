import { Module } from '@nestjs/common';
import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import type { Feature } from '../../feature.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { NoWashTrades1797724801210 } from './migrations/no-wash-trades.js';
import { SettingsController } from './settings.controller.js';
import { SettingsService } from './settings.service.js';

@Module({
  imports: [ApprovalsModule, InstrumentsModule],
  controllers: [SettingsController],
  providers: [SettingsService],
})
export class SettingsModule {}

export const SETTINGS_FEATURE: Feature = {
  module: SettingsModule,
  schema: { migrations: [NoWashTrades1797724801210] },
};
