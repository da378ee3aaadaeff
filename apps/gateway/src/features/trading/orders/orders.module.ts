import { FeatureModule } from '../../feature.js';
import { OrderSearch } from './order-search.js';
import { OrdersController } from './orders.controller.js';
import { Orders } from './orders.service.js';

@FeatureModule({
  controllers: [OrdersController],
  providers: [Orders, OrderSearch],
  exports: [Orders, OrderSearch],
})
export class OrdersModule {}
