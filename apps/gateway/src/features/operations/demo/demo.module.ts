import { FeatureModule } from '../../feature.js';
import { DemoController } from './demo.controller.js';

@FeatureModule({ controllers: [DemoController] })
export class DemoModule {}
