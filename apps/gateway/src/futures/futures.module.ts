import { Module } from '@nestjs/common';
import { Clearing } from './clearing.js';
import { FuturesController } from './futures.controller.js';
import { Futures } from './futures.service.js';

@Module({ controllers: [FuturesController], providers: [Futures, Clearing], exports: [Clearing] })
export class FuturesModule {}
