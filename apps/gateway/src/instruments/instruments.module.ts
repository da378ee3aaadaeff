import { Module } from '@nestjs/common';
import { InstrumentsController } from './instruments.controller.js';
import { Instruments } from './instruments.service.js';

@Module({ controllers: [InstrumentsController], providers: [Instruments], exports: [Instruments] })
export class InstrumentsModule {}
