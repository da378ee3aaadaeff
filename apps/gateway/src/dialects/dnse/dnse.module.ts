import { Module } from '@nestjs/common';
import { AccountsModule } from '../../features/accounts/accounts.module.js';
import type { Feature } from '../../features/feature.js';
import { OrdersModule } from '../../features/orders/orders.module.js';
import { DnseAccountsController } from './accounts.controller.js';
import { DnseAccess } from './dnse-access.js';
import { DnseKeys } from './dnse-keys.js';
import { DnseOrders } from './dnse-orders.js';
import { dnseCredentials } from './dnse.schemas.js';
import { isDnsePath, sendDnseError } from './errors.js';
import { DnseTables1797724800020 } from './migrations/dnse-tables.js';
import { DnseOrdersController } from './orders.controller.js';
import { DnseSessionController } from './session.controller.js';
import { TradingTokens } from './trading-tokens.js';

/** DNSE's OpenAPI, translated to and from lenh's own services. No trading rule lives here. */
@Module({
  imports: [AccountsModule, OrdersModule],
  controllers: [DnseAccountsController, DnseOrdersController, DnseSessionController],
  providers: [DnseAccess, DnseKeys, DnseOrders, TradingTokens],
})
export class DnseModule {}

export const DNSE_FEATURE: Feature = {
  module: DnseModule,
  schema: { migrations: [DnseTables1797724800020] },
  mounts: [DnseAccess],
  dialect: {
    name: 'DNSE',
    owns: isDnsePath,
    sendError: sendDnseError,
    credentials: dnseCredentials,
    issuer: DnseKeys,
  },
};
