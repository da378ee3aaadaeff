import { FeatureModule } from '../../feature.js';
import { CorporateActionsModule } from '../../reference/corporate-actions/corporate-actions.module.js';
import { Advancer } from './advancing.js';
import { ConditionalOrdersController } from './conditional-orders.controller.js';
import { ConditionalOrders } from './conditional-orders.service.js';
import { Daily, OPENS_TIMETABLE } from './daily.js';
import { ConditionalTables1797724800910 } from './migrations/conditional-tables.js';
import { LastingStops1797724801220 } from './migrations/lasting-stops.js';
import { Watcher } from './watcher.js';

@FeatureModule({
  imports: [CorporateActionsModule],
  controllers: [ConditionalOrdersController],
  providers: [ConditionalOrders, Advancer, Watcher, Daily],
  exports: [ConditionalOrders],
  schema: { migrations: [ConditionalTables1797724800910, LastingStops1797724801220] },
  steps: [Daily],
  timetable: OPENS_TIMETABLE,
})
export class ConditionalOrdersModule {}
