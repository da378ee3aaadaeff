import { FeatureModule } from '../../feature.js';
import { ConsolePages } from './console-pages.js';

@FeatureModule({ providers: [ConsolePages], mounts: [ConsolePages] })
export class ConsoleModule {}
