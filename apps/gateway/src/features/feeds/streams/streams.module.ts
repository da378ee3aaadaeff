import { FeatureModule } from '../../feature.js';
import { AccountStreams } from './account-streams.js';
import { EventPruning } from './event-pruning.js';
import { MarketStreams } from './market-streams.js';
import { PruningTables1797724800310 } from './migrations/pruning-tables.js';
import { OpenStreams } from './open-streams.js';
import { StreamsController } from './streams.controller.js';

@FeatureModule({
  controllers: [StreamsController],
  providers: [OpenStreams, AccountStreams, MarketStreams, EventPruning],
  exports: [OpenStreams, AccountStreams],
  schema: { migrations: [PruningTables1797724800310] },
})
export class StreamsModule {}
