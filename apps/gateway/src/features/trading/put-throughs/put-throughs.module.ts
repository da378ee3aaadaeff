import { FeatureModule } from '../../feature.js';
import { OrdersModule } from '../orders/orders.module.js';
import { AdvertisementsController } from './advertisements.controller.js';
import { PutThroughsController } from './put-throughs.controller.js';
import { PutThroughs } from './put-throughs.service.js';

@FeatureModule({
  imports: [OrdersModule],
  controllers: [PutThroughsController, AdvertisementsController],
  providers: [PutThroughs],
  exports: [PutThroughs],
})
export class PutThroughsModule {}
