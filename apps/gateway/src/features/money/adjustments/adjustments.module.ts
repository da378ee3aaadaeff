import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import { FeatureModule } from '../../feature.js';
import { AdjustmentsController } from './adjustments.controller.js';
import { Adjustments } from './adjustments.service.js';

@FeatureModule({
  imports: [ApprovalsModule],
  controllers: [AdjustmentsController],
  providers: [Adjustments],
})
export class AdjustmentsModule {}
