import { Module } from '@nestjs/common';
import { MarketData } from './market-data.js';
import { MarketController } from './market.controller.js';

@Module({ controllers: [MarketController], providers: [MarketData], exports: [MarketData] })
export class MarketModule {}
