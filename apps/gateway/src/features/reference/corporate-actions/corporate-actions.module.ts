import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import { FeatureModule } from '../../feature.js';
import { FilesModule } from '../files/files.module.js';
import { InstrumentsModule } from '../instruments/instruments.module.js';
import { ActionImport } from './action-import.js';
import { CorporateActionsController } from './actions.controller.js';
import { Actions } from './actions.service.js';
import { ACTION_CHECKS, ACTION_TALLIES } from './checks.js';
import { actionDutiesAt } from './duties.js';
import { EntitlementsController } from './entitlements.controller.js';
import { Entitlements } from './entitlements.service.js';
import { ActionImportController } from './import.controller.js';
import { ActionTables1797724800702 } from './migrations/action-tables.js';
import { CorrectionColumns1797724801100 } from './migrations/correction-columns.js';
import { Planner } from './planner.js';
import { Progress } from './progress.js';
import { ENTITLEMENT_RECORDS, loadOpenActions } from './tables.js';

@FeatureModule({
  imports: [ApprovalsModule, InstrumentsModule, FilesModule],
  controllers: [CorporateActionsController, ActionImportController, EntitlementsController],
  providers: [Actions, ActionImport, Entitlements, Planner, Progress],
  exports: [Planner, Entitlements],
  schema: { migrations: [ActionTables1797724800702, CorrectionColumns1797724801100] },
  records: ENTITLEMENT_RECORDS,
  loadState: loadOpenActions,
  duty: actionDutiesAt,
  steps: [Progress],
  checks: ACTION_CHECKS,
  tallies: ACTION_TALLIES,
})
export class CorporateActionsModule {}
