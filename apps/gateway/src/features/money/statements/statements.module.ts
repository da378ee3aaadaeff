import { FeatureModule } from '../../feature.js';
import { FilesModule } from '../../reference/files/files.module.js';
import { OrdersModule } from '../../trading/orders/orders.module.js';
import { Gains } from './gains.service.js';
import { StatementsController } from './statements.controller.js';
import { Statements } from './statements.service.js';

@FeatureModule({
  imports: [FilesModule, OrdersModule],
  controllers: [StatementsController],
  providers: [Statements, Gains],
})
export class StatementsModule {}
