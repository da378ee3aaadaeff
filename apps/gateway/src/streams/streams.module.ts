import { Module } from '@nestjs/common';
import { KeysModule } from '../keys/keys.module.js';
import { AccountStreams } from './account-streams.js';
import { MarketStreams } from './market-streams.js';
import { OpenStreams } from './open-streams.js';
import { StreamsController } from './streams.controller.js';

@Module({
  imports: [KeysModule],
  controllers: [StreamsController],
  providers: [OpenStreams, AccountStreams, MarketStreams],
})
export class StreamsModule {}
