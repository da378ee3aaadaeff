import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import { FeatureModule } from '../../feature.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { NoWashTrades1797724801210 } from './migrations/no-wash-trades.js';
import { SettingsController } from './settings.controller.js';
import { SettingsService } from './settings.service.js';

@FeatureModule({
  imports: [ApprovalsModule, InstrumentsModule],
  controllers: [SettingsController],
  providers: [SettingsService],
  schema: { migrations: [NoWashTrades1797724801210] },
})
export class SettingsModule {}
