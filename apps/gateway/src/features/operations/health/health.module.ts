import { FeatureModule } from '../../feature.js';
import { HealthController } from './health.controller.js';
import { Health } from './health.service.js';
import { QueueBoard } from './queue-board.js';
import { WriteProbe } from './write-probe.js';

@FeatureModule({
  controllers: [HealthController],
  providers: [WriteProbe, Health, QueueBoard],
  mounts: [QueueBoard],
})
export class HealthModule {}
