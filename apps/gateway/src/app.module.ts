import { Module, type DynamicModule } from '@nestjs/common';
import type { Database } from '#platform';
import type { Context } from './core/context.js';
import { AccountsModule } from './accounts/accounts.module.js';
import { AdminModule } from './admin/admin.module.js';
import { CoreModule } from './core/core.module.js';
import { DayModule } from './day/day.module.js';
import { FilesModule } from './files/files.module.js';
import { DnseModule } from './dnse/dnse.module.js';
import { FuturesModule } from './futures/futures.module.js';
import { HealthModule } from './health/health.module.js';
import { HttpModule } from './http/http.module.js';
import { InstrumentsModule } from './instruments/instruments.module.js';
import { KeysModule } from './keys/keys.module.js';
import { MarketModule } from './market/market.module.js';
import { OrdersModule } from './orders/orders.module.js';
import { PutThroughsModule } from './put-throughs/put-throughs.module.js';
import { ReconciliationModule } from './reconciliation/reconciliation.module.js';
import { StaffModule } from './staff/staff.module.js';
import { StreamsModule } from './streams/streams.module.js';
import { StreetModule } from './street/street.module.js';

@Module({
  imports: [
    HttpModule,
    KeysModule,
    OrdersModule,
    PutThroughsModule,
    StreetModule,
    AccountsModule,
    StaffModule,
    InstrumentsModule,
    FilesModule,
    FuturesModule,
    DayModule,
    AdminModule,
    MarketModule,
    StreamsModule,
    ReconciliationModule,
    DnseModule,
    HealthModule,
  ],
})
export class AppModule {
  static on(database: Database, context: Context): DynamicModule {
    return { module: AppModule, imports: [CoreModule.on(database, context)] };
  }
}
