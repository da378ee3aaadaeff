import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { MarketData } from './market-data.js';
import { MarketController } from './market.controller.js';

@Module({ controllers: [MarketController], providers: [MarketData], exports: [MarketData] })
export class MarketModule {}

export const MARKET_FEATURE: Feature = { module: MarketModule };
