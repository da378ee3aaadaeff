import { FeatureModule } from '../../feature.js';
import { CorporateActionsModule } from '../../reference/corporate-actions/corporate-actions.module.js';
import { FilesModule } from '../../reference/files/files.module.js';
import { Borrowers } from './borrowers.js';
import { CREDIT_CHECKS, CREDIT_TALLIES } from './checks.js';
import { auditCover } from './cover-audit.js';
import { CoverWatch } from './cover-watch.js';
import { CreditController } from './credit.controller.js';
import { Credit } from './credit.service.js';
import { creditAt, UNFUNDED_TIMETABLE } from './duties.js';
import { ForcedSales } from './forced-sales.service.js';
import { MarginListImportController } from './margin-list-import.controller.js';
import { MarginList } from './margin-list.js';
import { CoverColumns1797724801400 } from './migrations/cover-columns.js';
import { CREDIT_RECORDS } from './records.js';

@FeatureModule({
  imports: [CorporateActionsModule, FilesModule],
  controllers: [CreditController, MarginListImportController],
  providers: [Credit, Borrowers, MarginList, ForcedSales, CoverWatch],
  exports: [Credit],
  schema: { migrations: [CoverColumns1797724801400] },
  records: CREDIT_RECORDS,
  duty: creditAt,
  timetable: UNFUNDED_TIMETABLE,
  checks: CREDIT_CHECKS,
  audits: { COVER_AGAINST_RULES: auditCover },
  tallies: CREDIT_TALLIES,
})
export class CreditModule {}
