import { FeatureModule } from '../../feature.js';
import { OrdersModule } from '../orders/orders.module.js';
import { PutThroughsModule } from '../put-throughs/put-throughs.module.js';
import { StreetController } from './street.controller.js';

@FeatureModule({ imports: [OrdersModule, PutThroughsModule], controllers: [StreetController] })
export class StreetModule {}
