import { FeatureModule } from '../../feature.js';
import { MarketData } from './market-data.js';
import { MarketController } from './market.controller.js';

@FeatureModule({ controllers: [MarketController], providers: [MarketData], exports: [MarketData] })
export class MarketModule {}
