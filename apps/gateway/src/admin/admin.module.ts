import { Module } from '@nestjs/common';
import { DayModule } from '../day/day.module.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { AdminController } from './admin.controller.js';
import { Audit } from './audit.service.js';
import { Controls } from './controls.service.js';
import { SettingsService } from './settings.service.js';

@Module({
  imports: [DayModule, InstrumentsModule],
  controllers: [AdminController],
  providers: [SettingsService, Controls, Audit],
})
export class AdminModule {}
