import { Module } from '@nestjs/common';
import { FuturesModule } from '../futures/futures.module.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { Boundaries } from './boundaries.js';
import { Clock } from './clock.js';
import { Heartbeat } from './heartbeat.js';

@Module({
  imports: [InstrumentsModule, FuturesModule],
  providers: [Boundaries, Clock, Heartbeat],
  exports: [Clock],
})
export class DayModule {}
