import { Module } from '@nestjs/common';
import type { Feature } from '../../feature.js';
import { AccountStreams } from './account-streams.js';
import { EventPruning } from './event-pruning.js';
import { MarketStreams } from './market-streams.js';
import { PruningTables1797724800310 } from './migrations/pruning-tables.js';
import { OpenStreams } from './open-streams.js';
import { StreamsController } from './streams.controller.js';

@Module({
  controllers: [StreamsController],
  providers: [OpenStreams, AccountStreams, MarketStreams, EventPruning],
  exports: [OpenStreams, AccountStreams],
})
export class StreamsModule {}

export const STREAMS_FEATURE: Feature = {
  module: StreamsModule,
  schema: { migrations: [PruningTables1797724800310] },
};
