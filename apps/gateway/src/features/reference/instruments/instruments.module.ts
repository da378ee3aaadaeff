import { FeatureModule } from '../../feature.js';
import { InstrumentsController } from './instruments.controller.js';
import { Instruments } from './instruments.service.js';
import { LoadLogs1797724800100 } from './migrations/load-logs.js';
import { SettlementPrices1797724800101 } from './migrations/settlement-prices.js';
import { StandingHalts1797724801200 } from './migrations/standing-halts.js';
import { WarrantTerms1797724800700 } from './migrations/warrant-terms.js';
import { RollReferences } from './roll-references.js';
import { INSTRUMENT_CHANGES } from './tables.js';
import { VenueMovesController } from './venue-moves.controller.js';
import { VenueMoves } from './venue-moves.service.js';

@FeatureModule({
  controllers: [InstrumentsController, VenueMovesController],
  providers: [Instruments, RollReferences, VenueMoves],
  exports: [Instruments],
  schema: {
    entities: [INSTRUMENT_CHANGES.entity],
    migrations: [
      LoadLogs1797724800100,
      SettlementPrices1797724800101,
      WarrantTerms1797724800700,
      StandingHalts1797724801200,
    ],
  },
  steps: [RollReferences],
})
export class InstrumentsModule {}
