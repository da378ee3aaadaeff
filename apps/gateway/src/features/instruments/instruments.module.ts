import { Module } from '@nestjs/common';
import type { Feature } from '../feature.js';
import { InstrumentsController } from './instruments.controller.js';
import { Instruments } from './instruments.service.js';
import { RollReferences } from './roll-references.js';
import { INSTRUMENT_CHANGES } from './scheduled-changes.js';

@Module({
  controllers: [InstrumentsController],
  providers: [Instruments, RollReferences],
  exports: [Instruments],
})
export class InstrumentsModule {}

export const INSTRUMENTS_FEATURE: Feature = {
  module: InstrumentsModule,
  schema: { entities: [INSTRUMENT_CHANGES.entity] },
  steps: [RollReferences],
};
