import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import { FeatureModule } from '../../feature.js';
import { DepositIndex1797724801320 } from './migrations/deposit-index.js';
import { TransfersController } from './transfers.controller.js';
import { Transfers } from './transfers.service.js';

@FeatureModule({
  imports: [ApprovalsModule],
  controllers: [TransfersController],
  providers: [Transfers],
  schema: { migrations: [DepositIndex1797724801320] },
})
export class TransfersModule {}
