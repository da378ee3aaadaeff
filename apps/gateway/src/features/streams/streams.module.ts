import { Module } from '@nestjs/common';
import type { Feature } from '../feature.js';
import { AccountStreams } from './account-streams.js';
import { MarketStreams } from './market-streams.js';
import { OpenStreams } from './open-streams.js';
import { StreamsController } from './streams.controller.js';

@Module({
  controllers: [StreamsController],
  providers: [OpenStreams, AccountStreams, MarketStreams],
})
export class StreamsModule {}

export const STREAMS_FEATURE: Feature = { module: StreamsModule };
