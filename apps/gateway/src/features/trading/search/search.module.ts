import { FeatureModule } from '../../feature.js';
import { FilesModule } from '../../reference/files/files.module.js';
import { OrdersModule } from '../orders/orders.module.js';
import { SearchController } from './search.controller.js';

@FeatureModule({ imports: [OrdersModule, FilesModule], controllers: [SearchController] })
export class SearchModule {}
