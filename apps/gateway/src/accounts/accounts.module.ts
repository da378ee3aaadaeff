import { Module } from '@nestjs/common';
import { AccountsController } from './accounts.controller.js';
import { Accounts } from './accounts.service.js';

@Module({ controllers: [AccountsController], providers: [Accounts], exports: [Accounts] })
export class AccountsModule {}
