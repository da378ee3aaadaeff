import { Module } from '@nestjs/common';
import { AccountsModule } from '../accounts/accounts.module.js';
import { KeysModule } from '../keys/keys.module.js';
import { OrdersModule } from '../orders/orders.module.js';
import { DnseAccountsController } from './accounts.controller.js';
import { DnseAccess } from './dnse-access.js';
import { DnseOrders } from './dnse-orders.js';
import { DnseOrdersController } from './orders.controller.js';
import { DnseSessionController } from './session.controller.js';
import { TradingTokens } from './trading-tokens.js';

/** DNSE's OpenAPI, translated to and from lenh's own services. No trading rule lives here. */
@Module({
  imports: [AccountsModule, KeysModule, OrdersModule],
  controllers: [DnseAccountsController, DnseOrdersController, DnseSessionController],
  providers: [DnseAccess, DnseOrders, TradingTokens],
})
export class DnseModule {}
