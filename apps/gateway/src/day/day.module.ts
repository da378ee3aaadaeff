import { Module } from '@nestjs/common';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { Boundaries } from './boundaries.js';
import { Clock } from './clock.js';
import { Heartbeat } from './heartbeat.js';

@Module({
  imports: [InstrumentsModule],
  providers: [Boundaries, Clock, Heartbeat],
  exports: [Clock],
})
export class DayModule {}
