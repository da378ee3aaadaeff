import { FeatureModule } from '../../feature.js';
import { ControlsController } from './controls.controller.js';
import { Controls } from './controls.service.js';

@FeatureModule({ controllers: [ControlsController], providers: [Controls], steps: [Controls] })
export class ControlsModule {}
