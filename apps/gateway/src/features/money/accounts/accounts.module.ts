import { Module } from '@nestjs/common';
import { ApprovalsModule } from '../../access/approvals/approvals.module.js';
import type { Feature } from '../../feature.js';
import { AccountsController } from './accounts.controller.js';
import { Accounts } from './accounts.service.js';
import { AccountNames1797724800410 } from './migrations/account-names.js';
import { settlementAt } from './settlement.js';

@Module({
  imports: [ApprovalsModule],
  controllers: [AccountsController],
  providers: [Accounts],
  exports: [Accounts],
})
export class AccountsModule {}

export const ACCOUNTS_FEATURE: Feature = {
  module: AccountsModule,
  schema: { migrations: [AccountNames1797724800410] },
  duty: settlementAt,
};
